import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesIn } from '../src/files.ts';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const read = (path) => readFileSync(join(root, path), 'utf8');

const isNoSource = (path) => /^[^/]+\/(?!src(\/|$))/.test(path);
const sourceLines = filesIn(join(root, 'packages'), isNoSource)
  .flatMap((path) => read(`packages/${path}`).split('\n'))
  .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line));

const messages = [...read('docs/troubleshooting.md').matchAll(/^\| `(.+?)` +\|/gm)].map(([, message]) => message);

test.each(messages)('the source still has the message "%s" of docs/troubleshooting.md', (message) => {
  const pattern = new RegExp(
    message
      .replace(/^…/, '')
      .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
      .replaceAll('…', '.*'),
  );

  expect(sourceLines.find((line) => pattern.test(line))).toBeDefined();
});
