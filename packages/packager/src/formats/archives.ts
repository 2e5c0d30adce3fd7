import { createWriteStream } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { create } from 'tar';
import { ZipFile } from 'yazl';
import { filesIn } from '../files.ts';
import type { Format } from './format.ts';

export const folder: Format = { make: (app) => app.folder };

export const tarGz: Format = {
  make({ folder }, scratch) {
    const file = join(scratch, `${basename(folder)}.tar.gz`);
    create({ file, cwd: dirname(folder), gzip: true, portable: true, sync: true }, [basename(folder)]);
    return file;
  },
};

export const zip: Format = {
  async make({ folder }, scratch) {
    const file = join(scratch, `${basename(folder)}.zip`);
    const archive = new ZipFile();
    const output = createWriteStream(file);
    archive.on('error', (error: Error) => output.destroy(error));
    for (const path of filesIn(folder)) archive.addFile(join(folder, path), `${basename(folder)}/${path}`);
    archive.end();
    await pipeline(archive.outputStream, output);
    return file;
  },
};
