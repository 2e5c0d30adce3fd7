import { describe, expect, test } from '@jest/globals';
import { baseModules } from '@yangcomb/agent';
import { pluginDefinitions } from '@yangcomb/core/host';
import { Container } from 'inversify';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../../test/support/temporary.ts';
import { manifestOf } from '../src/manifest.ts';
import { checkName } from '../src/names.ts';
import { writeProject } from '../src/project.ts';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const create = (cwd, ...args) => node(cwd, pathOf('dist/main.js'), ...args);

/** As `npm pack` of the root package has it, but with one small package. */
const sdk = temporaryFolder({
  'package.json': '{ "name": "yangcomb" }',
  'dist/node_modules/@yangcomb/lamps/package.json': '{ "name": "@yangcomb/lamps", "version": "1.0.0" }',
  'dist/node_modules/@yangcomb/lamps/yang/lighting@2020-01-01.yang': '',
});

test('a project is made in an empty folder, with the SDK inside it', () => {
  const folder = join(temporaryFolder(), 'deep/fire-wall');
  expect(create(sdk, folder, '--yes', '--vpp', '--sdk', '.')).toMatchObject({ status: 0, stderr: '' });
  expect(manifestOf(folder)).toMatchObject({
    name: 'fire-wall',
    scripts: { start: expect.stringContaining('--vpp simulator') },
    dependencies: { '@yangcomb/lamps': 'file:vendor/yangcomb-lamps-1.0.0.tgz' },
  });
  const files = readdirSync(folder, { recursive: true });
  expect(files).toEqual(
    expect.arrayContaining(['.gitignore', 'vendor/yangcomb-lamps-1.0.0.tgz', 'yang/fire-wall.yang']),
  );
  expect(files).not.toContain('src/generated');
  for (const file of files.filter((name) => name.includes('.'))) {
    expect(readFileSync(join(folder, file), 'utf8')).not.toMatch(/my.?plugin/i);
  }
});

describe('it refuses, and writes nothing', () => {
  test.each([
    [[], 'give the name'],
    [['My Plugin'], 'use lower-case letters'],
    [['lighting', '--sdk', sdk], 'the SDK has a package or a module of that name'],
    [['zod', '--sdk', sdk], 'the SDK has a package or a module of that name'],
    [['full'], 'is not empty'],
    [['plain'], 'is a file'],
    [['fine', '--sdk', 'nowhere'], 'there is no SDK at nowhere'],
    [['fine', '--sdk', 'full'], 'full is neither a checkout nor a package of yangcomb'],
    [['fine', '--sdk', 'plain'], 'has failed'],
  ])('%j', (args, message) => {
    const folder = temporaryFolder({ 'full/notes': '', plain: 'text' });
    expect(create(folder, '--yes', ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(['full', 'full/notes', 'plain']);
  });
});

describe('names', () => {
  test.each(['1a', 'a', 'a--b', 'a-', 'a_b', 'é', 'a'.repeat(33), 'xml-x', 'ietf-ip', 'interface', 'element'])(
    '%s is refused',
    (name) => expect(() => checkName(name)).toThrow(`"${name}" cannot name a plugin`),
  );

  test('those of the base modules are refused', () => {
    const container = new Container();
    container.load(...baseModules);
    for (const { name } of container.getAll(pluginDefinitions)) expect(() => checkName(name)).toThrow(name);
  });

  test.each(['a1', 'a-1-b', 'model', 'constructor', 'elements'])('with %s, the code finds its model', (name) => {
    const folder = join(temporaryFolder(), name);
    writeProject(folder, false, []);
    expect(node(folder, pathOf('../packages/yang/bin/yangcomb-generate.js'), 'yang').status).toBe(0);
    const read = (file) => readFileSync(join(folder, 'src', file), 'utf8');
    const used = ['index.ts', 'element-writer.ts', 'element-readers.ts'].flatMap((file) =>
      read(file).match(/(?<=[ <[]model\.)\w+/g),
    );
    expect(read('generated/model.ts').match(/(?<=^export \w+ )\w+/gm)).toEqual(expect.arrayContaining(used));
  });
});

test('a project gets the versions of the libraries that yangcomb is tested with', () => {
  const all = ({ dependencies, devDependencies }) => ({ ...dependencies, ...devDependencies });
  expect(all(manifestOf(pathOf('..')))).toMatchObject(all(manifestOf(pathOf('templates/base'))));
});
