import { imports, model } from './model.ts';

/** For each type, JSON values: valid ones that are canonical, valid ones with their canonical form, and invalid ones. */
const types = [
  { type: 'int8', valid: [-128, 127], invalid: [128, -129, 1.5] },
  { type: 'int16', valid: [-32768], invalid: [32768] },
  { type: 'int32', valid: [-2147483648], invalid: [2147483648] },
  { type: 'uint8 { range "1..3 | 10..max"; }', valid: [3, 255], invalid: [0, 4] },
  { type: 'uint16', valid: [65535], invalid: [-1] },
  { type: 'uint32', valid: [4294967295], invalid: [4294967296] },
  {
    type: 'int64',
    valid: ['-9223372036854775808'],
    canonical: { '+7': '7', '-0': '0', '010': '10' },
    invalid: ['9223372036854775808', '', '0x10'],
  },
  { type: 'uint64', valid: ['18446744073709551615'], invalid: ['18446744073709551616', '1e3'] },
  {
    type: 'decimal64 { fraction-digits 2; }',
    valid: ['92233720368547758.07', '-0.05'],
    canonical: { '0.10': '0.1', '+3': '3.0', '-0.00': '0.0', '01.500': '1.5' },
    invalid: ['0.001', '92233720368547758.08', '1e2', '1.', '.5'],
  },
  {
    type: 'decimal64 { fraction-digits 18; range "0..1"; }',
    valid: ['0.999999999999999999'],
    invalid: ['1.000000000000000001'],
  },
  {
    type: 'string',
    valid: ['', '007', '1e3', 'true', ' padded ', 'a\tb\nc\rd', '<&>"\']]>', 'é漢😀', 'm:x'],
    invalid: ['\u0001', '\uffff'],
  },
  { type: 'string { length "2..3"; }', valid: ['ab', '😀😀😀'], invalid: ['😀', 'abcd'] },
  { type: 'string { pattern "[a-z]+"; }', valid: ['abc'], invalid: ['abc1', '1abc', 'abc\n', ''] },
  { type: 'string { pattern "a$"; }', valid: ['a$'], invalid: ['a'] },
  { type: 'string { pattern "^a|b"; }', valid: ['^a', 'b'], invalid: ['a', '^ab'] },
  { type: String.raw`string { pattern '\p{L}\d'; }`, valid: ['é٣'], invalid: ['11'] },
  { type: 'string { pattern "[a-z-[aeiou]]"; }', valid: ['b'], invalid: ['e'] },
  {
    type: 'string { pattern "[a-z]+"; pattern "xml.*" { modifier invert-match; } }',
    valid: ['axml'],
    invalid: ['xmla', 'A'],
  },
  { type: 'boolean', valid: [true, false], invalid: ['True', 1] },
  { type: 'empty', valid: [[null]], invalid: ['x'] },
  { type: 'enumeration { enum up; enum "not up"; }', valid: ['up', 'not up'], invalid: ['UP', ' up', 0] },
  {
    type: 'bits { bit b { position 1; } bit a { position 5; } }',
    valid: ['', 'b a'],
    canonical: { ' a  b': 'b a' },
    invalid: ['c', 'a a'],
  },
  { type: 'binary { length "0..3"; }', valid: ['', 'AQID', 'AQ=='], invalid: ['AQIDBA==', 'AQI', 'A*=='] },
  {
    type: 'identityref { base colour; }',
    valid: ['m:red'],
    canonical: { red: 'm:red' },
    invalid: ['m:colour', 'm:blue', 'x:red'],
  },
  { type: 'identityref { base colour; base warm; }', valid: ['m:red'], invalid: ['m:grey'] },
  {
    type: 'union { type int8; type boolean; type enumeration { enum auto; } }',
    valid: [1, true, 'auto'],
    invalid: [200, 'other'],
  },
  { type: 'union { type identityref { base colour; } type string; }', valid: ['m:red', 'm:blue'] },
  {
    type: 'inet:ipv4-address',
    valid: ['192.0.2.1', '192.0.2.1%eth0'],
    invalid: ['192.0.2.256', '192.0.2', '192.0.2.01'],
  },
  {
    type: 'inet:ipv6-address',
    valid: ['::', '2001:db8:0:1:1:1:1:1'],
    canonical: {
      '2001:DB8:0:0::1': '2001:db8::1',
      '1:0:0:2:0:0:3:4': '1::2:0:0:3:4',
      'FE80::01%Eth0': 'fe80::1%Eth0',
      '::FFFF:192.0.2.1': '::ffff:c000:201',
    },
    invalid: ['1::2::3', '12345::', '1:2:3:4:5:6:7'],
  },
  {
    type: 'inet:ipv4-prefix',
    valid: ['0.0.0.0/0'],
    canonical: { '10.1.2.3/24': '10.1.2.0/24' },
    invalid: ['10.0.0.0/33', '10.0.0.0'],
  },
  {
    type: 'inet:ipv6-prefix',
    valid: ['::/0'],
    canonical: { '2001:DB8:ffff::1/33': '2001:db8:8000::/33' },
    invalid: ['::/129'],
  },
  { type: 'inet:ip-address', valid: ['192.0.2.1'], canonical: { '0::1': '::1' }, invalid: ['host'] },
  { type: 'inet:ip-prefix', canonical: { '10.1.2.3/8': '10.0.0.0/8', '1::1/16': '1::/16' } },
  { type: 'inet:domain-name', canonical: { 'Example.COM': 'example.com' }, invalid: ['a..b'] },
  { type: 'yang:mac-address', canonical: { '00:AB:cd:00:00:01': '00:ab:cd:00:00:01' }, invalid: ['00:ab:cd:00:00'] },
  { type: 'yang:hex-string', valid: [''], canonical: { 'AB:0c': 'ab:0c' }, invalid: ['abc'] },
];

export const typeModel = model(`${imports}
  identity colour; identity warm; identity red { base colour; base warm; } identity grey { base colour; }
  ${types.map(({ type }, index) => `leaf t${index} { type ${type}${type.endsWith('}') ? '' : ';'} }`).join('\n')}`);

const xmlText = (value) =>
  Array.isArray(value) ? '' : String(value).replace(/[&<>\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** One document for each value and encoding. `expected` is its canonical JSON, or undefined if it is invalid. */
export const typeCases = types.flatMap(({ type, valid = [], canonical = {}, invalid = [] }, index) => {
  const path = `/m:t${index}`;
  const json = (value) => JSON.stringify({ [`m:t${index}`]: value });
  const xml = (value) => `<t${index} xmlns="urn:m" xmlns:m="urn:m">${xmlText(value)}</t${index}>`;
  const pairs = [
    ...valid.map((value) => [value, value]),
    ...Object.entries(canonical),
    ...invalid.map((value) => [value]),
  ];
  return pairs.flatMap(([value, result]) =>
    Object.entries({ JSON: json(value), XML: xml(value) }).map(([encoding, text]) => ({
      title: `${type}: ${JSON.stringify(value)}`,
      encoding,
      text,
      path,
      expected: result === undefined ? undefined : json(result),
    })),
  );
});
