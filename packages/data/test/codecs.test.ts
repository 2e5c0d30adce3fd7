import { describe, expect, test } from '@jest/globals';
import { decodeText } from '@yangcomb/yang';
import { decodeJson, encodeJson, encodeXmlPath, parseJson, parseXml } from '../src/index.ts';
import { acceptedDocuments, codecModel as m, inJson, inXml, refusedDocuments } from './support/codec-cases.ts';
import { model, refusal, summary, times } from './support/model.ts';

const decode = (text, options) => (text.startsWith('<') ? m.fromXml : m.fromJson)(text, options);
const asJson = (text, options) => m.toJson(decode(text, options));
const asXml = (text) => m.toXml(decode(text));

describe('decoding', () => {
  test.each(acceptedDocuments)('reads %s', (_, text, members) => expect(asJson(text)).toBe(inJson(members)));

  test.each(refusedDocuments)('refuses %s', (_, text, error) =>
    expect(summary(refusal(() => decode(text)))).toBe(error),
  );

  test('names an unknown node, and says what would do', () => {
    expect(refusal(() => decode(inJson('"inner":{"y":1}')))).toMatchObject({
      message: 'there is no node "y" here; there is: x',
      info: { 'bad-element': 'y' },
    });
    expect(refusal(() => decode('{"c":{}}')).message).toBe('"c" needs its module, as in m:c');
    expect(refusal(() => decode('<c/>')).message).toBe('there is no xmlns for "c"; expected "urn:m"');
  });

  test.each([
    ['<extra>1</extra>', '"extra" needs xmlns="urn:n"'],
    ['<colour>blue</colour>', 'the identity "blue" needs its namespace, as in n:blue with xmlns:n="urn:n"'],
    ['<colour>n:blue</colour>', 'the identity "n:blue" needs its namespace, as in n:blue with xmlns:n="urn:n"'],
    ['<colour>n:green</colour>', 'the prefix of "n:green" stands for no module that is loaded'],
  ])('gives advice that works in XML for %s', (element, message) =>
    expect(refusal(() => decode(inXml(element))).message).toBe(message),
  );

  test('gives the line of a fault of syntax', () => {
    expect(refusal(() => parseJson('{\n"a":1\n"b":2}')).message).toMatch(/line 3/);
    expect(refusal(() => parseJson('{"a":1,\n"a":2}')).message).toMatch(/"a" is given twice, in line 2/);
    expect(refusal(() => parseXml('\n\n<a>\n</b>')).message).toMatch(/\(line 4\)/);
  });

  test('can report every error, and keep the rest', () => {
    const errors = [];
    const text = inJson('"small":-1,"row":[{"name":"a","id":-1},{"name":"b","id":1}],"nope":1');
    expect(asJson(text, { onError: (error) => errors.push(summary(error)) })).toBe(
      inJson('"row":[{"name":"b","id":1}]'),
    );
    expect(errors).toEqual(['invalid-value /m:c/small', 'invalid-value /m:c/row/id', 'unknown-element /m:c']);
  });

  test('takes state when it is asked to', () => {
    expect(asJson(inJson('"load":1'), { withState: true })).toBe(inJson('"load":1'));
  });

  test('reads the children of any parent', () => {
    const branch = decodeJson({ 'm:size': 3 }, m.path('c/row=a,1'));
    expect(encodeJson(branch, m.schema)).toBe('{"m:size":3}');
    expect(summary(refusal(() => decodeJson({ 'm:size': -3 }, m.path('c/row=a,1'))))).toBe(
      "invalid-value /m:c/row[name='a'][id='1']/size",
    );
  });

  test('turns the line ends of XML into line feeds, but keeps a reference to a carriage return', () => {
    expect(m.data(decode(inXml('<text>a\r\nb\rc&#13;</text>'))).c.text).toBe('a\nb\nc\r');
  });

  test.each(['utf8', 'utf16le'])('reads a body saved as %s with a byte-order mark', (encoding) => {
    for (const text of [inJson('"text":"é"'), `<?xml version="1.0"?>${inXml('<text>é</text>')}`]) {
      expect(asJson(decodeText(Buffer.from(`\ufeff${text}`, encoding)))).toBe(inJson('"text":"é"'));
    }
  });

  test('refuses nesting that would overflow the stack', () => {
    expect(refusal(() => parseJson('['.repeat(1000) + ']'.repeat(1000))).tag).toBe('malformed-message');
    expect(refusal(() => parseXml('<a>'.repeat(20_000) + '</a>'.repeat(20_000))).tag).toBe('malformed-message');
  });

  test('does not copy the namespaces in scope for each element', () => {
    const prefixes = times(1000, (index) => ` xmlns:p${index}="urn:${index}"`).join('');
    const [{ content }] = parseXml(`<a${prefixes}><b xmlns="urn:b"/></a>`);
    expect(content[0].scope.declared.size).toBe(1);
    expect(content[0].scope.get('p999')).toBe('urn:999');
  });
});

describe('lenient decoding', () => {
  const lenient = { lenient: true };

  test.each([
    ['{"c":{"extra":1,"colour":"blue"}}', '"colour":"n:blue","n:extra":1'],
    ['{"c":{"text":7,"small":"1","big":2,"on":"false"}}', '"text":"7","small":1,"big":"2","on":false'],
    ['{"c":{"tag":"a","row":{"name":"a","id":1}}}', '"tag":["a"],"row":[{"name":"a","id":1}]'],
    ['<c><extra>1</extra><colour>n:blue</colour></c>', '"colour":"n:blue","n:extra":1'],
  ])('reads %s', (text, members) => expect(asJson(text, lenient)).toBe(inJson(members)));

  test('takes no number that a float may have changed', () => {
    expect(summary(refusal(() => decode(inJson('"big":9007199254740993'), lenient)))).toBe('invalid-value /m:c/big');
  });

  test('guesses between two modules only if it is told what to expect', () => {
    const twins = model('leaf a { type uint8; }', { n: 'leaf a { type uint8; }' });
    expect(refusal(() => twins.fromJson('{"a":1}', lenient)).message).toMatch(/m:a or n:a/);
    const expected = twins.schema.dataChild('n', 'a');
    expect(twins.toJson(twins.fromJson('{"a":1}', { ...lenient, expected }))).toBe('{"n:a":1}');
  });
});

describe('encoding', () => {
  test('writes only what was set, even if that is the default (RFC 6243 2.3)', () => {
    expect(asXml(inJson('"small":1'))).toBe(inXml('<small>1</small>'));
    expect(asJson(inJson('"on":true'))).toBe(inJson('"on":true'));
  });

  test('writes keys first and in their order (RFC 7950 7.8.5)', () => {
    expect(asXml(inJson('"row":[{"size":1,"id":2,"name":"a"}]'))).toBe(
      inXml('<row><name>a</name><id>2</id><size>1</size></row>'),
    );
  });

  test('declares a namespace where it changes', () => {
    expect(asXml(inJson('"flag":[null],"n:extra":1'))).toBe(inXml('<flag/><extra xmlns="urn:n">1</extra>'));
  });

  test('declares every prefix that a value uses, and none for a string', () => {
    expect(asXml(inJson(`"text":"n:blue","colour":"n:blue","where":"/m:c/paint[colour='n:blue']"`))).toBe(
      inXml(
        '<text>n:blue</text><colour xmlns:n="urn:n">n:blue</colour>' +
          `<where xmlns:m="urn:m" xmlns:n="urn:n">/m:c/m:paint[m:colour='n:blue']</where>`,
      ),
    );
  });

  test('writes a path as an element', () => {
    expect(encodeXmlPath('error-path', m.path('c/row=a<,1'))).toBe(
      `<error-path xmlns:m="urn:m">/m:c/m:row[m:name='a&lt;'][m:id='1']</error-path>`,
    );
  });

  test('can leave nodes out', () => {
    const tree = decode(inJson('"text":"a","small":1'));
    expect(encodeJson(tree, m.schema, { omit: ({ name }) => name === 'text' })).toBe(inJson('"small":1'));
  });
});

describe('anydata and anyxml (RFC 7951 5.5, 5.6)', () => {
  test('keep JSON as it came', () => {
    const text = inJson('"any":{"x:a":[1,{"__proto__":null}]},"raw":[true,null]');
    expect(asJson(text)).toBe(text);
  });

  test('keep the text, elements and attributes of XML', () => {
    const text = inXml('<raw>a &amp; <b xmlns="urn:x" c="&quot;&#10;">d<e xmlns=""></e></b></raw>');
    expect(asXml(text)).toBe(text);
  });

  test('take along the prefixes that they use, and no others', () => {
    const text = inXml(
      '<any><p:a q:b="1">r:c</p:a></any>',
      ' xmlns:p="urn:p" xmlns:q="urn:q" xmlns:r="urn:r" xmlns:s="urn:s"',
    );
    expect(asXml(text)).toBe(
      inXml('<any><p:a xmlns="urn:m" xmlns:p="urn:p" xmlns:q="urn:q" xmlns:r="urn:r" q:b="1">r:c</p:a></any>'),
    );
  });

  test('cross from XML to JSON', () => {
    const text = inXml('<any><a>1</a><a>2</a><b xmlns="urn:n"><__proto__/></b></any><raw>text</raw>');
    expect(asJson(text)).toBe(inJson('"any":{"a":["1","2"],"n:b":{"__proto__":""}},"raw":"text"'));
    expect(asJson(inXml('<any/>'))).toBe(inJson('"any":{}'));
  });

  test('cross from JSON to XML, as text where a member is no name', () => {
    expect(asXml(inJson('"any":{"a":[1,"<"],"n:b":[null]},"raw":{"<":1}'))).toBe(
      inXml('<any><a>1</a><a>&lt;</a><b xmlns="urn:n"></b></any><raw>{"&lt;":1}</raw>'),
    );
  });

  test('survive a store exactly', () => {
    const tree = decode(inXml('<raw>a<b xmlns="urn:x" c="d"></b></raw>'));
    const stored = encodeJson(tree, m.schema, { verbatim: true });
    expect(m.toXml(decode(stored, { verbatim: true }))).toBe(m.toXml(tree));
  });
});
