import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parsing } from '../src/codec/xml-text.ts';
import { parseXmlWithPauses } from '../src/index.ts';

const options = { seed: 1, numRuns: 1000 };
const limits = { messageDepth: 128, messageNodes: 1e6, valueCharacters: 1e6 };

function parse(text, pieceSize) {
  const steps = parsing(text, undefined, pieceSize);
  for (let pauses = 0; ; pauses++) {
    const { done, value } = steps.next();
    if (done) return { elements: value, pauses };
  }
}

function outcome(text, pieceSize) {
  try {
    return parse(text, pieceSize).elements;
  } catch (error) {
    return error.tag;
  }
}

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'b', 'p:c', 'constructor'),
      fc.constantFrom('', '\n', ' x="/>"', " y='a>'", ' xmlns="urn:d"', ' xmlns:p="urn:q"'),
      fc.array(tie('part'), { maxLength: 4 }),
    )
    .map(([name, attribute, parts]) => `<${name}${attribute}>${parts.join('')}</${name}>`),
  part: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('t', ' \r\n', '&amp;', '<e/>', '<e z="1" />', '<!-- </a> -->', '<![CDATA[</b>]]>', '<?p <a>?>'),
    { arbitrary: tie('element'), weight: 2 },
  ),
}));
const document = element.map((inner) => `<?xml version="1.0"?><top xmlns:p="urn:p">${inner}${inner}</top>\n`);
const pieceSize = fc.integer({ min: 1, max: 30 });

test('a document in pieces is the same document', () => {
  const property = fc.property(document, pieceSize, (text, size) => {
    const { elements, pauses } = parse(text, size);
    expect(pauses).toBeGreaterThan(0);
    expect(elements).toEqual(parse(text, Infinity).elements);
  });
  fc.assert(property, options);
});

test('a damaged document fares the same in pieces', () => {
  const damage = fc.constantFrom('', '<', '>', '/', '"', ' ', '</a>', '<a>', '<!--', '</top>', '<?xml ?>', '<!x>');
  const property = fc.property(document, pieceSize, fc.nat(), fc.nat(4), damage, (text, size, at, cut, inserted) => {
    const start = at % text.length;
    const damaged = text.slice(0, start) + inserted + text.slice(start + cut);
    expect(outcome(damaged, size)).toEqual(outcome(damaged, Infinity));
  });
  fc.assert(property, options);
});

test('a fault in a late piece has its line in the document', () => {
  expect(() => parse(`<a>\n${'<b>1</b>\n'.repeat(50)}<b></c>\n</a>`, 20)).toThrow('(line 52)');
});

test('other work runs while a long document is parsed', async () => {
  let hasRun = false;
  setImmediate(() => (hasRun = true));
  const [top] = await parseXmlWithPauses(`<a>${'<b>1</b>'.repeat(10_000)}</a>`, limits);
  expect(hasRun).toBe(true);
  expect(top.content).toHaveLength(10_000);
});
