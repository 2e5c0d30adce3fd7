import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Deframer, frame } from '../src/wire/framing.ts';

const cut = (bytes, offsets) =>
  [0, ...offsets.map((offset) => offset % (bytes.length + 1)).sort((a, b) => a - b), bytes.length]
    .map((end, index, ends) => bytes.subarray(ends[index - 1], end))
    .slice(1);

/** As a session does, it changes the framing after the first message. */
function messagesIn(pieces, framing, maxBytes = 1000) {
  const deframer = new Deframer(maxBytes);
  const messages = [];
  for (const piece of pieces) {
    for (const message of deframer.read(Buffer.from(piece))) {
      messages.push(message.toString());
      deframer.framing = framing;
    }
  }
  return messages;
}

const text = fc
  .array(fc.constantFrom('a', 'é', '漢', '😀', '\n', ' ', '#', '\n##\n', '\n#1\n', ']', ']]>', '7'), { minLength: 1 })
  .map((parts) => parts.join(''));
const offsets = fc.array(fc.nat());

function expectAtEveryCut(bytes, cuts, framing, expected) {
  expect(messagesIn(cut(bytes, cuts), framing)).toEqual(expected);
  expect(messagesIn(cut(bytes, [...bytes.keys()]), framing)).toEqual(expected);
}

test('base:1.0 input that is cut at any byte gives the same messages', () => {
  const message = text.map((each) => `${each}.`).filter((each) => !each.includes(']]>]]>'));
  fc.assert(
    fc.property(fc.array(message), offsets, (messages, cuts) =>
      expectAtEveryCut(Buffer.from(messages.map((each) => `${each}]]>]]>`).join('')), cuts, 'delimited', messages),
    ),
    { seed: 6242, numRuns: 200 },
  );
});

test('base:1.1 input that is cut at any byte gives the same messages, however they are chunked', () => {
  const message = fc.tuple(text, offsets, fc.constantFrom('', '\n', ' \r\n'));
  fc.assert(
    fc.property(fc.array(message), offsets, (messages, cuts) => {
      const framed = messages.flatMap(([each, chunkCuts, space]) => [
        space,
        ...cut(Buffer.from(each), chunkCuts).flatMap((chunk) => (chunk.length ? [`\n#${chunk.length}\n`, chunk] : [])),
        '\n##\n',
      ]);
      const bytes = Buffer.concat(['hello]]>]]>', ...framed].map((part) => Buffer.from(part)));
      expectAtEveryCut(bytes, cuts, 'chunked', ['hello', ...messages.map(([each]) => each)]);
    }),
    { seed: 6242, numRuns: 200 },
  );
});

test('the size of a chunk counts bytes', () => {
  expect(frame('é漢', 'chunked')).toBe('\n#5\né漢\n##\n');
});

test.each(['<rpc/>', '\n#0\n', '\n#01\na', '\n#-1\n', '\n##\n', '\n#1\nab', '\n#1\na\n\n##\n', '\n#12345678901\n'])(
  '%j is not a chunk',
  (input) => expect(() => messagesIn([`]]>]]>${input}`], 'chunked')).toThrow('size of a chunk'),
);

test('a message may have the greatest size, and one that is larger is refused before it is complete', () => {
  expect(messagesIn(['12345678', ']]>]]', '>\n#4\n1234\n#4\n5678\n##\n'], 'chunked', 8)).toEqual([
    '12345678',
    '12345678',
  ]);
  expect(() => messagesIn(['123456789]]>]]>'], 'delimited', 8)).toThrow('limits.messageBytes is 8');
  expect(() => messagesIn(['12345678', '12345678'], 'delimited', 8)).toThrow('limits.messageBytes is 8');
  expect(() => messagesIn([']]>]]>\n#4\n1234\n#5\n'], 'chunked', 8)).toThrow('limits.messageBytes is 8');
});
