import { expect, test } from '@jest/globals';
import { parseJson, parseXml } from '@yangcomb/data';

const ample = { messageDepth: 100, messageNodes: 1e6, valueCharacters: 1e6 };

test.each([
  ['messageDepth', 3, '<a><b/><b><c/></b></a>'],
  ['messageDepth', 1, '<a x="/>" y=\'">\'><!-- <b> --><![CDATA[<b>]]><?p <b> ?></a>'],
  ['messageNodes', 6, '<a x="=" xmlns=""><b>c=d</b><!-- <e/> --></a>'],
  ['messageNodes', 5, '<a> <b> </b> </a>'],
  ['valueCharacters', 8, '<a>12345678</a>'],
  ['valueCharacters', 18, '<a>123<![CDATA[<b>]]></a>'],
  ['valueCharacters', 12, '<a x="12>45"></a>'],
  ['messageDepth', 3, '{"a":[{"b":"[[{{"}],"c":[]}'],
  ['messageNodes', 5, '{"a":[1,"2,3"],"b":true}'],
  ['valueCharacters', 4, '{"a":"1\\"4"}'],
])('%s must be at least %i for %s', (name, least, text) => {
  const parse = (limit) => (text.startsWith('<') ? parseXml : parseJson)(text, { ...ample, [name]: limit });
  expect(() => parse(least)).not.toThrow();
  expect(() => parse(least - 1)).toThrow(`limits.${name} is ${least - 1}`);
});

test.each(['<a x="', '<a><!--', '<a><![CDATA[', '<a', '<', '</a>', '<?'])('%s is still called malformed', (text) => {
  expect(() => parseXml(text, ample)).toThrow('not well-formed');
});

test('an element has a bounded number of attributes', () => {
  const attributes = Array.from({ length: 10_001 }, (_, index) => ` a${index}=""`);
  expect(() => parseXml(`<a${attributes.join('')}/>`, ample)).toThrow('more than 10000 attributes');
});
