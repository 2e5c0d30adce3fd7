import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../../../../test/support/temporary.ts';

const command = fileURLToPath(new URL('../../bin/yangcomb-package.js', import.meta.url));

export const platform = `${process.platform}-${process.arch}`;

export const packager = (cwd, args, options) =>
  spawnSync(process.execPath, [command, ...args], { cwd, encoding: 'utf8', ...options });

/** The files of a package in `folder`. Its value is its label, followed by the values of its dependencies. */
export function library(folder, label, manifest = {}) {
  const needs = JSON.stringify(Object.keys(manifest.dependencies ?? {}));
  return {
    [`${folder}/package.json`]: JSON.stringify(manifest),
    [`${folder}/index.js`]: `module.exports = [${JSON.stringify(label)}, ...${needs}.map((name) => require(name))];`,
  };
}

/** A user's project named "lab", whose main file prints the values of its dependencies. */
export function project(manifest = {}, files = {}) {
  const needs = JSON.stringify(Object.keys(manifest.dependencies ?? {}));
  return temporaryFolder({
    'package.json': JSON.stringify({ name: 'lab', version: '1.2.3', ...manifest }),
    'dist/main.js': `console.log(JSON.stringify(${needs}.map((name) => require(name))));`,
    ...files,
  });
}
