import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { manifestOf, type Manifest } from './manifest.ts';
import { camelCase, checkName } from './names.ts';
import { Refusal } from './refusal.ts';
import type { SdkPackage } from './sdk.ts';

const templates = join(import.meta.dirname, '../templates');

/** An agent runs without these. */
const tools = ['@yangcomb/packager', '@yangcomb/testing'];

/** The plugin is named after its folder. */
export function checkFolder(folder: string): void {
  checkName(basename(folder));
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new Refusal(`${folder} is a file, not a folder`);
  if (readdirSync(folder).length > 0) throw new Refusal(`the folder ${folder} is not empty`);
}

export function writeProject(folder: string, isVpp: boolean, sdk: readonly SdkPackage[]): void {
  const name = basename(folder);
  const manifest = manifestFor(name, isVpp, sdk);
  const packages = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  checkName(name, [
    ...packages.map((each) => each.replace('@yangcomb/', '')),
    ...sdk.flatMap(({ yangModules }) => yangModules),
  ]);

  function write(file: string, content: string | Buffer): void {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  const rename = (text: string): string =>
    text.replace(/my-plugin|myPlugin/g, (found) => (found === 'myPlugin' ? camelCase(name) : name));

  for (const layer of isVpp ? ['base', 'vpp'] : ['base']) {
    for (const [file, text] of filesOf(join(templates, layer))) {
      // npm leaves a .gitignore out of a package.
      write(file === 'gitignore' ? '.gitignore' : rename(file), rename(text));
    }
  }
  write('package.json', `${JSON.stringify(manifest, undefined, 2)}\n`);
  for (const { tarball } of sdk) write(`vendor/${basename(tarball)}`, readFileSync(tarball));
}

function filesOf(layer: string): [file: string, text: string][] {
  return readdirSync(layer, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && basename(entry.parentPath) !== 'generated')
    .map(({ parentPath, name }) => join(parentPath, name))
    .map((path) => [relative(layer, path), readFileSync(path, 'utf8')]);
}

/** With every package of the SDK named at the top, npm finds their dependencies on each other there. */
function manifestFor(name: string, isVpp: boolean, sdk: readonly SdkPackage[]): Manifest {
  const template = manifestOf(join(templates, 'base'));
  const vendored = (isTool: boolean): Record<string, string> =>
    Object.fromEntries(
      sdk
        .filter((each) => tools.includes(each.name) === isTool)
        .map((each) => [each.name, `file:vendor/${basename(each.tarball)}`]),
    );
  return {
    ...template,
    name,
    scripts: { ...template.scripts, ...(isVpp && { start: 'exec node scripts/start.js --vpp simulator' }) },
    dependencies: { ...vendored(false), ...template.dependencies },
    devDependencies: { ...vendored(true), ...template.devDependencies },
  };
}
