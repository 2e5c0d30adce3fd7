import { expect, test } from '@jest/globals';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { anchorsOf, blocksOf, linksOf, textOf } from './support/markdown.ts';

const inCheckout = (path) => new URL(`../${path}`, import.meta.url);
const filesIn = (folder) => readdirSync(inCheckout(folder)).map((name) => join(folder, name));
const pagesIn = (folder) => filesIn(folder).filter((name) => name.endsWith('.md'));

const pages = pagesIn('docs');
const manual = ['.', 'docs', ...['packages', 'plugins', 'distributions'].flatMap(filesIn)].flatMap(pagesIn);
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

test.each(manual)('the links of %s lead somewhere', (page) => {
  const isBroken = (link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(inCheckout(target)) || (anchor && !anchorsOf(target).includes(anchor));
  };
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

test('the README lists every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages));
});

test('the manual has exactly the settings of the distributions', () => {
  const settings = ['vpp', 'frr'].flatMap((distribution) =>
    /^Settings:\n(.*?)\n\n/ms
      .exec(textOf(`api/${distribution}.commands.txt`))[1]
      .trim()
      .split(/\s+/),
  );
  const described = ['docs/settings.md', 'docs/operation.md', 'plugins/frr-rip/README.md']
    .flatMap((page) => textOf(page).match(/^\| Setting .*(\n\|.*)+/gm))
    .flatMap((table) => table.match(/(?<=^\| )`[^|]+/gm))
    .flatMap((cell) => cell.match(/[\w-]+\.[\w.]+/g));
  expect(settings).toContain('data.dir');
  expect(described.sort()).toEqual([...new Set(settings)].sort());
});
