import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { generateOwnBindings } from '../dist/generator/own-bindings.js';

try {
  const [folder] = process.argv.slice(2);
  if (!folder) throw new Error('Name the folder of .api.json files, such as /usr/share/vpp/api');

  // npm runs a script in its package's folder, but a relative path means where the command was typed.
  const files = generateOwnBindings(resolve(process.env.INIT_CWD ?? '.', folder));
  const api = resolve(import.meta.dirname, '../src/api');
  rmSync(api, { recursive: true });
  mkdirSync(api);
  for (const [name, source] of files) {
    const filepath = resolve(import.meta.dirname, '..', name);
    writeFileSync(filepath, await format(source, { ...(await resolveConfig(filepath)), filepath }));
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
