import { expect, test } from '@jest/globals';
import { readdirSync } from 'node:fs';
import { blocksOf, textOf } from './support/markdown.ts';

const pages = readdirSync(new URL('../docs', import.meta.url))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const excerpts = pages.flatMap((page) => blocksOf(page).flatMap((block) => (block.source ? { page, ...block } : [])));
const unindented = (text) => text.trim().replace(/^ +/gm, '');

test.each(excerpts)('$page quotes $source as it is', ({ source, code }) => {
  for (const part of code.split('// ...')) expect(unindented(textOf(source))).toContain(unindented(part));
});

// The interop tests carry out the other blocks of the tutorials.
test.each(['plugins', 'tutorial', 'vxlan-tutorial'])('all code in docs/%s.md is quoted from a file', (name) => {
  const unchecked = ({ source, language }) => !source && !['sh', 'console', 'diff'].includes(language);
  expect(blocksOf(`docs/${name}.md`).filter(unchecked)).toEqual([]);
});
