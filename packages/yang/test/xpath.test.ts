import { describe, expect, test } from '@jest/globals';
import { compileXPath } from '../src/xpath/compile.ts';
import { XPathError } from '../src/xpath/model.ts';
import { errorOf, find } from './support/modules.ts';
import { evaluate, nodeAt, schema, scope } from './support/network.ts';
import { PlainNode } from './support/plain-node.ts';

/** One test for each expression, evaluated at the container `net`. */
const results = (title, table) =>
  describe(title, () => {
    test.each(Object.entries(table))('%s', (text, expected) => expect(evaluate(text)).toEqual(expected));
  });

results('location paths', {
  '/': ['/'],
  '/..': [],
  '.': ['net'],
  '/net/host': ['edge'],
  'n:host': ['edge'],
  'x:host': ['other'],
  'x:*': ['other'],
  'k:host': [],
  nothing: [],
  'host/deeper': [],
  'port/vlan': ['10', '20', '30'],
  'port[1]/*': ['a', 'kinds:ethernet', '1500', '10', '20'],
  'port/vlan/..': ['port a', 'port b'],
  'port/../port/name': ['a', 'b', '01'],
  '//vlan': ['10', '20', '30'],
  './/mtu/../name': ['a', 'b'],
  '(. | port)/*[1]': ['edge', 'a', 'b', '01'],
  'level | host | host': ['edge', 'high'],
  ' child :: port [ 2 ] / name ': ['b'],
});

results('axes', {
  'self::net': ['net'],
  'self::port': [],
  'parent::*': [],
  'port[1]/mtu/parent::port': ['port a'],
  'port[1]/mtu/ancestor::*': ['net', 'port a'],
  'port[1]/mtu/ancestor::node()': ['/', 'net', 'port a'],
  'port[1]/mtu/ancestor-or-self::*': ['net', 'port a', '1500'],
  'port[2]/descendant::*': ['b', 'kinds:tunnel', '9000', '30'],
  'port[3]/descendant-or-self::*': ['port 01', '01', 'net:local'],
  'port[1]/following-sibling::port': ['port b', 'port 01'],
  'port[2]/preceding-sibling::*': ['edge', '', 'port a'],
  'port[1]/vlan[1]/following::vlan': ['20', '30'],
  'port[1]/following::vlan': ['30'],
  'port[2]/name/preceding::*': ['edge', '', 'port a', 'a', 'kinds:ethernet', '1500', '10', '20'],
  '@name | attribute::* | namespace::*': [],
  'comment() | processing-instruction() | processing-instruction("a")': [],
});

results('text nodes', {
  'host/text()': ['edge'],
  'text()': [],
  'blank/text()': [],
  'host/text()/text()': [],
  'name(host/text()/..)': 'net:host',
  'name(host/text())': '',
  'count(host | host/text() | host/node())': 2,
  'port[3]//text()': ['01', 'net:local'],
  'port[name/text() = "b"]/mtu': ['9000'],
});

results('predicates', {
  'port[last()]': ['port 01'],
  'port[position() > 1][1]': ['port b'],
  'port[1][mtu = 9000]': [],
  'port[1.5]': [],
  'port["0"]': ['port a', 'port b', 'port 01'],
  'port[vlan]': ['port a', 'port b'],
  '//vlan[1]': ['10', '30'],
  '/descendant::vlan[1]': ['10'],
  '(//vlan)[last()]': ['30'],
  'port[3]/preceding-sibling::port[1]': ['port b'],
  '(port[3]/preceding-sibling::port)[1]': ['port a'],
  'port[1]/mtu/ancestor::*[1]': ['port a'],
  'port[1]/mtu/ancestor::*[position() < 3]': ['net', 'port a'],
});

results('names that look like operators', {
  'count(div | mod | and | or | text | node)': 0,
  'div div div': NaN,
  'or or or': false,
  'port[1]/mtu*2': 3000,
  'count(*)*0': 0,
  '* * *': NaN,
  'port[1]/mtu -1': 1499,
  'port[1]/mtu-1': [],
  '6div 2': 3,
  '"or"': 'or',
});

results('operators', {
  '1 + 2 * 3 - 4': 3,
  '8 div 4 div 2': 1,
  '5 mod -2': 1,
  '-5 mod 2': -1,
  '1 div 0': Infinity,
  '--"3"': 3,
  '- - -.5': -0.5,
  '1 or 0 and 0': true,
  '3 > 2 > 1': false,
  '1 < 2 = 2 < 3': true,
  '"1" = "1.0"': false,
  '1 = "1.0"': true,
  '"false" = true()': true,
  '"10" > "9"': true,
  '"b" > "a"': false,
  '0 div 0 = 0 div 0': false,
  '0 div 0 != 0 div 0': true,
});

results('comparing node-sets', {
  'port/mtu = 9000': true,
  'port/mtu != 9000': true,
  'port/name = 1': true,
  'port/name = "1"': false,
  'nothing = ""': false,
  'nothing != ""': false,
  'nothing = false()': true,
  'blank = true()': true,
  'nothing < true()': true,
  'port/name = wanted': true,
  'port/name = host': false,
  'host != host': false,
  'wanted != wanted': true,
  'wanted != nothing': false,
  'port/vlan < port/vlan': true,
  'port/vlan > port/mtu': false,
  'port/name <= 1': true,
  '30 < port/vlan': false,
  '30 <= port/vlan': true,
});

results('conversions', {
  'string(port[2])': 'bkinds:tunnel900030',
  'string(port/name)': 'a',
  'string(nothing)': '',
  'string(1 = 1)': 'true',
  'string(-0)': '0',
  'string(-1 div 0)': '-Infinity',
  'string(0 div 0)': 'NaN',
  'string(1.50)': '1.5',
  'string(0.1 + 0.2)': '0.30000000000000004',
  'string(-0.00000012)': '-0.00000012',
  'string(1230000000000000000000000)': '1230000000000000000000000',
  'number(" -1. ")': -1,
  'number("")': NaN,
  'number("+1")': NaN,
  'number("1e3")': NaN,
  'number("0x10")': NaN,
  'number("Infinity")': NaN,
  'number(true())': 1,
  'boolean(0 div 0)': false,
  'boolean("0")': true,
});

results('the core functions', {
  'last() + position()': 2,
  'id("a")': [],
  'lang("en")': false,
  'local-name()': 'net',
  'local-name(/)': '',
  'name(x:host)': 'extra:host',
  'namespace-uri(x:host)': 'urn:extra',
  'concat(host, "-", 1, true())': 'edge-1true',
  'starts-with(host, "ed") and contains(host, "")': true,
  'substring-before("10.0.0.1/8", "/")': '10.0.0.1',
  'substring-before("abc", "x")': '',
  'substring-after("a/b/c", "/")': 'b/c',
  'substring-after("abc", "x")': '',
  'substring("abcde", 2)': 'bcde',
  'substring("abcde", 1.5, 2.6)': 'bcd',
  'substring("abcde", 0, 3)': 'ab',
  'substring("abcde", 0 div 0, 3)': '',
  'substring("abcde", -9, 1 div 0)': 'abcde',
  'substring("abcde", -1 div 0, 1 div 0)': '',
  'substring("a😀b", 2, 1)': '😀',
  'string-length("a😀")': 2,
  'wanted[string-length() > 1]': ['missing'],
  'normalize-space(" a \t\n b\u00a0 ")': 'a b\u00a0',
  'translate("-abba-", "aab-", "XYZ")': 'XZZX',
  'sum(port/vlan)': 60,
  'sum(nothing)': 0,
  'floor(-1.5)': -2,
  'ceiling(-1.5)': -1,
  'round(2.5)': 3,
  'round(-2.5)': -2,
  'round(-0.2)': -0,
});

results('the functions of YANG', {
  'port[name = current()/route[1]/via]/mtu': ['9000'],
  'deref(route/via)/../mtu': ['9000'],
  'deref(host) | deref(nothing)': [],
  're-match(host, "e.*")': true,
  're-match(host, "dg")': false,
  'wanted[re-match("a", .)]': ['a'],
  're-match(host, concat("(", ""))': false,
  'port[derived-from(kind, "k:ethernet")]': ['port 01'],
  'port[derived-from-or-self(kind, "k:ethernet")]': ['port a', 'port 01'],
  'port[derived-from-or-self(kind, "local")]': ['port 01'],
  'derived-from(port/kind, "k:kind")': true,
  'derived-from(port/kind, "k:unheard-of")': false,
  'derived-from(port/kind, concat("bad:", "kind"))': false,
  'derived-from-or-self(host, "edge")': false,
  'enum-value(level)': -2,
  'enum-value(host)': NaN,
  'bit-is-set(flags, "upper")': true,
  'bit-is-set(flags, "up")': false,
  'bit-is-set(host, "edge")': false,
});

results('comparing an identity with a string', {
  'port[kind = "k:tunnel"]': ['port b'],
  'port["k:tunnel" != kind]': ['port a', 'port 01'],
  'port[kind = "local"]': ['port 01'],
  'port[kind = "tunnel"]': [],
  'port[kind = "kinds:tunnel"]': ['port b'],
  'port[kind = ../quota/kind]': ['port a', 'port 01'],
});

describe('the scope', () => {
  test('without a default module, a name is in the module of its parent', () => {
    const select = (text) => compileXPath(text, { ...scope, defaultModule: undefined }).evaluate(nodeAt('/'));
    expect(select('/n:net/host').map((node) => node.text())).toEqual(['edge']);
    // The filters of RFC 8040 B.3.6 leave the prefix off at the top too.
    expect(select('/net/host').map((node) => node.text())).toEqual(['edge']);
  });

  test('the schema is left alone until an expression runs', () => {
    const unfinished = { ...scope, schema: undefined };
    expect(() => compileXPath('port[name = "a"][derived-from(kind, "k:kind")]', unfinished)).not.toThrow();
  });

  test('an absolute path reaches the parameters of the current operation', () => {
    const input = new PlainNode(find(schema, 'ping/input'), { count: 3 }, nodeAt('/'));
    expect(evaluate('/ping/count', input)).toEqual(['3']);
    expect(evaluate('/net/ping', input)).toEqual([]);
    expect(evaluate('/ping')).toEqual([]);
  });
});

describe('an expression is refused when it is compiled', () => {
  test.each([
    ['', 'expected an expression, found the end at character 1'],
    ['a b', 'expected an operator, found "b" at character 3'],
    ['a[1', 'expected "]", found the end at character 4'],
    ['a/', 'expected a node name, found the end at character 3'],
    ['a/count(b)', 'expected a node name, found "count" at character 3'],
    ['.[1]', 'expected an operator, found "[" at character 2'],
    ['1e3', 'expected an operator, found "e3" at character 2'],
    ['a == 1', 'expected an expression, found "=" at character 4'],
    ['a = "b', 'unclosed string at character 5'],
    ['a && b', 'unexpected "&" at character 3'],
    ['sideways::a', 'expected an axis, found "sideways" at character 1'],
    ['a = $b', 'YANG has no variables, found "$" at character 5'],
    ['a/bad:b', 'unknown prefix "bad" at character 3'],
    ['derived-from(a, "bad:b")', 'unknown prefix "bad" at character 17'],
    ['re-match(a, "(")', 'invalid pattern "(" at character 13'],
    ['constructor()', 'unknown function "constructor" at character 1'],
    ['not()', 'not() takes 1 argument, found 0 at character 1'],
    ['substring("a")', 'substring() takes 2 or 3 arguments, found 1 at character 1'],
    ['concat("a")', 'concat() takes 2 or more arguments, found 1 at character 1'],
    ['count("a")', 'expected a node-set, found a string at character 7'],
    ['a | 1', 'expected a node-set, found a number at character 5'],
    ['true()/a', 'expected a node-set, found a boolean at character 1'],
    ['"a"[1]', 'expected a node-set, found a string at character 1'],
  ])('%j', (text, message) => {
    const error = errorOf(() => compileXPath(text, scope));
    expect(error).toBeInstanceOf(XPathError);
    expect(error.message).toBe(message);
  });
});

describe('no input overflows the stack', () => {
  test.each(['(', 'a[', 'not(', '-('])('%s nested without end is refused', (opening) => {
    expect(() => compileXPath(opening.repeat(20_000), scope)).toThrow('more than 64 levels of nesting');
  });

  test('the deepest nesting allowed runs', () => {
    const nested = `${'port[name = current()/'.repeat(63)}port[1]${'/name]'.repeat(63)}`;
    expect(compileXPath(nested, scope).test(nodeAt('/'))).toBe(false);
  });

  test.each([
    ['1 + ', '1', 20_001],
    ['1 = ', '1', true],
    ['0 or ', '1', true],
    ['-', '1', 1],
    ['host | ', 'host', ['edge']],
    ['host/../', 'host', ['edge']],
  ])('a long chain of %j runs', (link, end, expected) => {
    expect(evaluate(link.repeat(20_000) + end)).toEqual(expected);
  });
});
