import { expect, test } from '@jest/globals';
import { inChunks, JsonEncoder, streamXml } from '../src/index.ts';
import { model, times } from './support/model.ts';

const m = model(`container c {
  leaf first { type string; }
  list outer {
    key name;
    leaf name { type string; }
    container box { list inner { key id; leaf id { type uint16; } leaf note { type string; } } }
  }
  leaf-list tag { type string; }
  leaf last { type string; }
}`);
const inner = (count) => times(count, (id) => ({ id, note: '<"é😀' }));
const tree = m.tree({
  c: {
    first: 'a',
    outer: [1, 3000, 2, 300].map((count) => ({ name: `n${count}`, box: { inner: inner(count) } })),
    tag: times(300, (index) => `t${index}`),
    last: 'z',
  },
});

test.each([
  ['JSON', () => new JsonEncoder(m.schema).stream(tree), m.toJson],
  ['XML', () => streamXml(tree, m.schema), m.toXml],
])('streamed %s is the same text, and no large list is one piece of it', (_, stream, encode) => {
  const pieces = [...stream()];
  expect(pieces.join('')).toBe(encode(tree));
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(1000);
});

test('pieces are asked for one chunk at a time', () => {
  let asked = 0;
  function* endless() {
    for (;;) yield String(asked++).padEnd(1024);
  }
  expect(inChunks(endless()).next().value).toHaveLength(65_536);
  expect(asked).toBe(64);
});
