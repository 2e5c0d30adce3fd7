import { describe, expect, test } from '@jest/globals';
import { basename } from 'node:path';
import { YangError } from '../src/index.ts';
import { invalidModules } from './support/invalid-modules.ts';
import { errorOf, load, loadFiles } from './support/modules.ts';

describe('an invalid module is refused with its file, line and cause', () => {
  test.each(invalidModules.map((row) => [row.title, row]))('%s', (_, { files, file, line, reason }) => {
    const error = errorOf(() => loadFiles(files));
    expect(error).toBeInstanceOf(YangError);
    expect(error.reason).toContain(reason);
    expect([basename(error.location.file), error.location.line]).toEqual([file, line]);
    expect(error.others.map(({ message }) => message)).toEqual([]);
  });
});

describe('a module that would exhaust the stack or the memory is refused', () => {
  const series = (count, link) => Array.from({ length: count }, (_, index) => link(index, index + 1)).join('\n');
  const nested = (depth) => `${'container c { '.repeat(depth)}${'}'.repeat(depth)}`;

  test.each([
    ['nested statements', nested(10_000), 'nested more than'],
    ['nested groupings', `${series(5000, (i, j) => `grouping g${i} { uses g${j}; }`)} uses g0;`, 'more than'],
    [
      'stacked augments',
      nested(100) + series(40, (_, j) => `augment ${'/c'.repeat(100 * j)} { ${nested(100)} }`),
      'deep',
    ],
    ['chained typedefs', series(5000, (i, j) => `typedef t${i} { type t${j}; }`), 'more than'],
    ['chained leafrefs', series(5000, (i, j) => `leaf a${i} { type leafref { path /a${j}; } }`), 'more than'],
    ['an if-feature expression', `feature f; container c { if-feature "${'not '.repeat(10_000)}f"; }`, 'if-feature'],
    [
      'doubling groupings',
      `${series(40, (i, j) => `grouping g${i} { uses g${j}; uses g${j}; }`)} grouping g40; uses g0;`,
      'more than',
    ],
    [
      'doubling unions',
      `${series(40, (i, j) => `typedef t${i} { type union { type t${j}; type t${j}; } }`)} typedef t40 { type int8; }`,
      'more than',
    ],
    ['multiplying repetitions', `leaf a { type string { pattern '((a{1000}){1000}){1000}'; } }`, 'repetitions'],
    ['nested groups', `leaf a { type string { pattern '${'('.repeat(20_000)}'; } }`, 'pattern'],
  ])('%s', (_, body, reason) => {
    const error = errorOf(() => load(body));
    expect(error).toBeInstanceOf(YangError);
    expect(error.reason).toContain(reason);
  });
});
