import { describe, expect, test } from '@jest/globals';
import { moduleNames, parseValue, Rejection } from '../src/index.ts';
import { find, load } from './support/modules.ts';

const surroundings = `
  import ietf-inet-types { prefix inet; }
  import ietf-yang-types { prefix yang; }
  identity animal; identity pet; identity wolf { base animal; } identity dog { base wolf; base pet; }
  typedef colour { type enumeration { enum red; enum green; } }
  typedef word { type string { length 1..4; pattern '[a-z]*'; } }
  list l { key k; leaf k { type uint8; } leaf v { type string; } }`;

/** Reads texts as values of a type, which is given as the rest of a `type` statement. */
function readerOf(type) {
  const schema = load(`${surroundings} leaf a { type ${type} }`);
  const leaf = find(schema, 'a');
  return (text, jsonKind) => parseValue(leaf.type, text, moduleNames(schema), leaf.module, jsonKind);
}

/** Each row is a type, texts with their canonical values, and texts that are refused. */
const checkTypes = (rows) =>
  test.each(rows)('%s', (type, canonical, refused) => {
    const read = readerOf(type);
    expect(Object.fromEntries(Object.keys(canonical).map((text) => [text, read(text)]))).toEqual(canonical);
    expect(refused.filter((text) => !(read(text) instanceof Rejection))).toEqual([]);
  });

describe('the built-in types', () => {
  checkTypes([
    ['int8;', { '-128': -128, '+007': 7, '-0': 0 }, ['128', '1.0', '0x1', '1e1', '']],
    ['uint64;', { '18446744073709551615': 18446744073709551615n }, ['18446744073709551616', '-1']],
    ['int32 { range "min..-1 | 5 | 10..max"; }', { '-2147483648': -2147483648, 5: 5 }, ['0', '6']],
    [
      'decimal64 { fraction-digits 2; }',
      { '0.10': '0.1', '+01': '1.0', '-0.00': '0.0', '92233720368547758.07': '92233720368547758.07' },
      ['0.001', '92233720368547758.08', '.5', '1.'],
    ],
    ['boolean;', { true: true, false: false }, ['True', '1']],
    ['empty;', { '': null }, ['a']],
    ['string { length 2; }', { '😀é': '😀é', ' 7': ' 7' }, ['😀', 'a\0']],
    ['word { pattern "x.*" { modifier invert-match; } }', { abc: 'abc' }, ['xyz', 'ABC', 'abcde']],
    ['binary { length 1..2; }', { 'AA\nE=': 'AAE=' }, ['AAAA', 'A', '']],
    ['colour { enum green; }', { green: 'green' }, ['red', '1']],
    ['bits { bit a { position 2; } bit b { position 1; } }', { ' a  b': 'b a', '': '' }, ['c', 'a a']],
    ['identityref { base animal; base pet; }', { dog: 'm:dog', 'm:dog': 'm:dog' }, ['wolf', 'pet', 'x:dog']],
    ['union { type int8; type word; }', { '01': 1, one: 'one' }, ['999']],
    ['leafref { path /l/k; }', { '+1': 1 }, ['256']],
    ['instance-identifier;', { '/m:l[ k = "01" ]/m:v': "/m:l[k='1']/v" }, ['/l', '/m:l/v', "/m:l[k='x']"]],
  ]);

  test('the kind of a JSON value selects the member of a union', () => {
    const read = readerOf('union { type int8; type string; }');
    expect([read('1', 'number'), read('1', 'string')]).toEqual([1, '1']);
  });

  test("a refusal carries the module's message and tag", () => {
    const read = readerOf('int8 { range 1..2 { error-message "one or two"; error-app-tag pair; } }');
    expect(read('3')).toEqual(new Rejection('one or two', 'pair'));
  });
});

describe('the canonical forms of RFC 6991', () => {
  checkTypes([
    [
      'inet:ipv6-address;',
      {
        '2001:DB8:0:0::1': '2001:db8::1',
        '1:0:0:2:0:0:0:3': '1:0:0:2::3',
        '1:0:0:2:0:0:3:4': '1::2:0:0:3:4',
        '1::2:3:4:5:6:7': '1:0:2:3:4:5:6:7',
        '::1.2.3.4': '::102:304',
        'FE80::01%Eth0': 'fe80::1%Eth0',
      },
      ['1::2::3', '1:2:3', '::12345'],
    ],
    ['inet:ip-address-no-zone;', { '10.0.0.1': '10.0.0.1', '0::0': '::' }, ['10.0.0.01', '10.0.0.1%a', '10.1']],
    [
      'inet:ip-prefix;',
      {
        '10.1.2.3/24': '10.1.2.0/24',
        '255.1.2.3/0': '0.0.0.0/0',
        '2001:DB8:FFFF::1/33': '2001:db8:8000::/33',
        '::1/08': '::/8',
      },
      ['10.0.0.0/33', '::/129', '10.0.0.0'],
    ],
    ['inet:host;', { 'Example.COM': 'example.com' }, ['a..b']],
    ['yang:mac-address;', { '00:1A:2B:3C:4D:5E': '00:1a:2b:3c:4d:5e' }, ['00-1a-2b-3c-4d-5e']],
    ['yang:hex-string;', { 'AB:cd': 'ab:cd' }, ['abc']],
    ['yang:uuid;', { 'ABCDEF00-0000-4000-8000-000000000000': 'abcdef00-0000-4000-8000-000000000000' }, ['0']],
  ]);
});
