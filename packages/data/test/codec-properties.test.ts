import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { diff, parseJson, parseXml, RpcError, Validator } from '../src/index.ts';
import { arbitraryData } from './support/arbitrary.ts';
import { imports, model, times } from './support/model.ts';

const options = { seed: 1, numRuns: 300 };

const m = model(
  `${imports}
  identity colour; identity red { base colour; }
  container c {
    leaf id { type uint8; mandatory true; }
    leaf constructor { type string; }
    leaf __proto__ { type string; }
    leaf big { type int64; }
    leaf ratio { type decimal64 { fraction-digits 3; } }
    leaf on { type boolean; }
    leaf blob { type binary; }
    leaf ip { type inet:ip-address; }
    leaf where { type instance-identifier { require-instance false; } }
    leaf-list tag { type string; ordered-by user; }
    list row {
      key "a b";
      leaf a { type string; } leaf b { type string; }
      leaf colour { type identityref { base colour; } }
      choice how { leaf flag { type empty; } container lamp { presence on; leaf a { type string; } } }
    }
    anydata any;
  }`,
  {
    xmlish: 'import m { prefix m; } identity blue { base m:colour; } augment /m:c/m:row { leaf note { type string; } }',
  },
);

const oddities = [
  ...'<>&"\'\\/,:%= \t\n\r\u0085\u00a0\u2028\ufeffé漢😀',
  '\r\n',
  ']]>',
  '<!--',
  '<!DOCTYPE',
  '&amp;',
  '&#1;',
  '007',
  '__proto__',
  'm:red',
];
const text = fc.string({
  unit: fc.oneof(fc.constantFrom(...oddities), fc.string({ unit: 'grapheme', maxLength: 1 })),
  maxLength: 5,
});
const values = {
  string: text,
  uint8: fc.nat(255),
  int64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
  decimal64: fc.integer().map((number) => (number / 1000).toFixed(3)),
  boolean: fc.boolean(),
  empty: fc.constant([null]),
  binary: fc.base64String(),
  union: fc.oneof(
    fc.ipV4(),
    fc.ipV6().filter((address) => !address.includes('.')),
  ),
  identityref: fc.constantFrom('m:red', 'xmlish:blue'),
  'instance-identifier': text.map((key) => `/m:c/row[a='${key.replaceAll("'", '')}'][b="'"]/xmlish:note`),
};
const anydata = fc.record({ a: text, 'xmlish:b': fc.record({ c: fc.tuple(text, text) }) });
const documents = arbitraryData(({ type }) => (type ? values[type.kind] : anydata))
  .member(m.schema.dataChildren[0])
  .map((c) => ({ c: { ...c, id: 1 } }));

describe('round trips', () => {
  test('JSON to XML and back gives the same text', () => {
    const property = fc.property(documents, (data) => {
      const tree = m.tree(data);
      const xml = m.toXml(tree);
      expect(m.toJson(m.fromXml(xml))).toBe(m.toJson(tree));
      expect(diff(tree, m.fromJson(m.toJson(tree))).children).toEqual([]);
    });
    fc.assert(property, options);
  });

  test('no string is changed on the way', () => {
    const property = fc.property(text, text, (a, b) => {
      const data = { c: { tag: [a], row: [{ a, b }], any: { a } } };
      expect(m.data(m.fromXml(m.toXml(m.tree(data))))).toEqual(data);
    });
    fc.assert(property, options);
  });

  test('the JSON parser reads all that JSON.stringify writes', () => {
    const property = fc.property(fc.json({ stringUnit: fc.constantFrom(...oddities, '{', '[', '}') }), (json) => {
      expect(JSON.stringify(parseJson(json))).toBe(json);
    });
    fc.assert(property, options);
  });
});

const pieces = [
  ...oddities,
  ...'{}[]@\0\ud800',
  'null',
  '1e999',
  '"id":1,',
  '<id/>',
  '</c>',
  '<![CDATA[',
  '<?',
  '?>',
  '-->',
  ' xmlns=""',
  ' a:b="c"',
  '',
];
const cuts = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(6), fc.constantFrom(...pieces)), {
  minLength: 1,
  maxLength: 3,
});
const mangle = (original, edits) =>
  edits.reduce((result, [place, length, piece]) => {
    const index = place % (result.length + 1);
    return result.slice(0, index) + piece + result.slice(index + length);
  }, original);

/** Takes a text all the way. Returns the tag of its refusal, if any; every other exception gets through. */
function refusalOf(decode, body, lenient) {
  let tree;
  try {
    tree = decode(body, { lenient });
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    error.describe();
    return error.tag;
  }
  const { tree: checked } = new Validator(m.schema).check(tree);
  // What was let in must come out in a form that is let in again.
  expect(m.toJson(m.fromJson(m.toJson(checked)))).toBe(m.toJson(checked));
  if (!checked.isEmpty) m.fromXml(m.toXml(checked));
}

describe.each([
  ['JSON', m.toJson, m.fromJson],
  ['XML', m.toXml, m.fromXml],
])('mangled %s', (_, encode, decode) => {
  test('is read, or refused with an RpcError', () => {
    const tags = new Set();
    const property = fc.property(documents, cuts, fc.boolean(), (data, edits, lenient) => {
      tags.add(refusalOf(decode, mangle(encode(m.tree(data)), edits), lenient));
    });
    fc.assert(property, { ...options, numRuns: 1000 });
    expect([...tags]).toEqual(expect.arrayContaining([undefined, 'malformed-message', 'invalid-value']));
  });
});

test('JSON of any shape in any place is read, or refused with an RpcError', () => {
  const names = fc.constantFrom(...m.schema.dataChildren[0].dataChildren.map(({ name }) => name));
  const property = fc.property(names, fc.jsonValue(), fc.boolean(), (name, value, lenient) => {
    refusalOf(m.fromJson, JSON.stringify({ 'm:c': { [name]: value } }), lenient);
  });
  fc.assert(property, options);
});

// At this size, work that is quadratic would not end.
describe('a megabyte of', () => {
  const run = (piece) => piece.repeat(1_000_000 / piece.length);

  test.each([
    ['spaces in a tag', `<a b="1"${run(' ')}c/>`],
    ['open comments', `<a>${run('<!--')}`],
    ['open CDATA sections', `<a>${run('<![CDATA[')}`],
    ['an entity name', `<a>&${run('a')}</a>`],
    ['open attributes', `<a ${run('b="')}/>`],
  ])('%s is refused as XML', (_, body) => expect(() => parseXml(body)).toThrow(RpcError));

  test.each([
    ['big', run('9')],
    ['ratio', `0.${run('0')}1`],
    ['ip', run('1')],
    ['blob', `${run('AAAA')}=A==`],
    ['where', `/m:c${run(' ')}x`],
    ['where', `/m:c/row${run("[a='1']")}`],
  ])('text is refused for the leaf %s, with a short message', (name, value) => {
    const [error] = m.errorsIn(JSON.stringify({ 'm:c': { [name]: value } }));
    expect(error.tag).toBe('invalid-value');
    expect(error.message.length).toBeLessThan(1000);
  });

  test('namespace declarations is read', () => {
    const prefixes = times(20_000, (index) => ` xmlns:p${index}="urn:${index}"`).join('');
    const content = '<b xmlns="urn:b"></b>'.repeat(20_000);
    const tree = m.fromXml(`<c xmlns="urn:m"${prefixes}><any>${content}</any></c>`);
    expect(m.path('c/any').find(tree).text).toBe(content);
  });
});
