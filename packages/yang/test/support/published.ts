import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixture } from '../../../../test/support/fixtures.ts';
import { loadSchema } from '../../src/index.ts';

export const publishedFolder = fixture('yang', 'ietf');

const verdicts = readFileSync(fixture('yang', 'yanglint-verdicts.tsv'), 'utf8')
  .split('\n')
  .map((line) => line.split('\t'));

/** The published files of which yanglint said `loads`, `refused` or `submodule`. */
export const filesMarked = (wanted) => verdicts.filter(([, verdict]) => verdict === wanted).map(([file]) => file);

export const moduleName = (file) => file.split('@')[0];

export const loadPublished = (file, options) =>
  loadSchema({ modules: [join(publishedFolder, file)], searchPath: [publishedFolder], ...options });
