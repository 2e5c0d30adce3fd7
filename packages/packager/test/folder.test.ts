import { expect, test } from '@jest/globals';
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { filesIn } from '../src/files.ts';
import { library, packager, platform, project } from './support/project.ts';

function folderOf(source, args = []) {
  const { status, stdout, stderr } = packager(source, ['folder', '--out', temporaryFolder(), ...args]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.trim();
}

const outputOf = (file) => JSON.parse(execFileSync(process.execPath, [file], { cwd: '/', encoding: 'utf8' }));

test('it holds the production dependencies, and of the project only what runs', () => {
  const source = project(
    { dependencies: { a: '*' }, devDependencies: { tool: '*' }, optionalDependencies: { absent: '*', fast: '*' } },
    {
      '.gitignore': 'dist/',
      '.env': 'SECRET=1',
      'src/main.ts': '',
      'test/main.test.ts': '',
      'dist/.tsbuildinfo': '',
      'yang/lab.yang': '',
      ...library('node_modules/a', 'a', {
        peerDependencies: { peer: '*', tool: '*' },
        peerDependenciesMeta: { tool: { optional: true } },
      }),
      ...library('node_modules/a/node_modules/stray', 'stray'),
      'node_modules/fast/package.json': '{}',
      'node_modules/fast/build/config.gypi': '',
      'node_modules/fast/build/Release/fast.node': '',
      'node_modules/fast/build/Release/obj.target/fast.o': '',
      'node_modules/peer/package.json': '{}',
      'node_modules/peer/build/index.js': '',
      ...library('node_modules/tool', 'tool'),
    },
  );

  expect(filesIn(folderOf(source))).toEqual([
    'bin/lab',
    'node_modules/a/index.js',
    'node_modules/a/package.json',
    'node_modules/fast/build/Release/fast.node',
    'node_modules/fast/package.json',
    'node_modules/lab/dist/main.js',
    'node_modules/lab/package.json',
    'node_modules/lab/yang/lab.yang',
    'node_modules/peer/build/index.js',
    'node_modules/peer/package.json',
    'package.json',
  ]);
});

test('each package finds the version that it found in the project', () => {
  const source = project(
    { dependencies: { a: '*', b: '*', lab: '*' } },
    {
      ...library('node_modules/a', 'a', { dependencies: { c: '*', d: '*' } }),
      ...library('node_modules/a/node_modules/c', 'c2'),
      ...library('node_modules/b', 'b', { dependencies: { c: '*' } }),
      ...library('node_modules/c', 'c1'),
      ...library('node_modules/d', 'd', { dependencies: { c: '*' } }),
      ...library('node_modules/lab', 'namesake'),
    },
  );

  expect(outputOf(join(folderOf(source), 'bin/lab'))).toEqual([
    ['a', ['c2'], ['d', ['c1']]],
    ['b', ['c1']],
    ['namesake'],
  ]);
});

test('a linked workspace gives what it would publish, and its hoisted dependencies', () => {
  const root = temporaryFolder({
    'apps/lab/package.json': JSON.stringify({ name: '@acme/lab', version: '1.0.0', dependencies: { '@acme/a': '*' } }),
    'apps/lab/out/start.js': `console.log(JSON.stringify(require('@acme/a')));`,
    ...library('packages/a', 'a', { files: ['index.js'], dependencies: { b: '*' } }),
    'packages/a/src/index.ts': '',
    ...library('node_modules/b', 'b', { optionalDependencies: { '@acme/a': '*' } }),
  });
  mkdirSync(join(root, 'node_modules/@acme'));
  symlinkSync('../../packages/a', join(root, 'node_modules/@acme/a'));

  const folder = folderOf(root, ['--from', 'apps/lab', '--main', './out/start.js']);

  expect(filesIn(join(folder, 'node_modules/@acme/a'))).toEqual(['index.js', 'package.json']);
  expect(outputOf(join(folder, 'bin/acme-lab'))).toEqual(['a', ['b']]);
});

test('everybody can read a file that was private in the project', () => {
  const source = project();
  chmodSync(join(source, 'dist/main.js'), 0o600);

  expect(statSync(join(folderOf(source), 'node_modules/lab/dist/main.js')).mode & 0o777).toBe(0o644);
});

test('packaging again replaces the program, and keeps the data of an agent that ran there', () => {
  const source = project();
  const folder = join(source, `release/lab-1.2.3-${platform}`);
  packager(source, ['folder']);
  for (const file of ['yangcomb.db', 'node_modules/stale.js']) writeFileSync(join(folder, file), '');

  expect(packager(source, ['folder']).status).toBe(0);

  expect(existsSync(join(folder, 'yangcomb.db'))).toBe(true);
  expect(existsSync(join(folder, 'node_modules/stale.js'))).toBe(false);
});

test.each([
  [`process, 'arch', { value: 'vax' }`, `lab: this package is for ${platform}, and this Node is for`],
  [`process.versions, 'node', { value: '18.20.0' }`, 'lab: this package needs Node 20.19 or newer'],
  [`process.versions, 'node', { value: '20.9.0' }`, 'lab: this package needs Node 20.19 or newer'],
])('the command refuses a Node with %s', (property, message) => {
  const disguise = join(temporaryFolder({ 'disguise.cjs': `Object.defineProperty(${property});` }), 'disguise.cjs');
  const command = join(folderOf(project()), 'bin/lab');

  const result = spawnSync(process.execPath, ['--require', disguise, command], { encoding: 'utf8' });

  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});
