import { expect, test } from '@jest/globals';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { library, packager, platform, project } from './support/project.ts';

const undeclared = { 'dist/main.js': `require('tool');`, ...library('node_modules/tool', 'tool') };

test.each([
  ['cannot use package.json', {}, { 'package.json': '{' }, []],
  ['version: it must be like 1.2.3', { version: '1.0.0\nEssential: yes' }, {}, []],
  ['name: it is not the name of a package', { name: '../lab' }, {}, []],
  ['dependencies: ../a', { dependencies: { '../a': '*' } }, {}, []],
  ['"9lives" cannot name a package and its user: give --name', { name: '9lives' }, {}, []],
  ['"a; b" cannot name a package', {}, {}, ['--name', 'a; b']],
  ['other.js does not exist: build the distribution', {}, {}, ['--main', 'other.js']],
  ['must be a relative path inside the distribution', {}, {}, ['--main', 'dist/../../main.js']],
  ['lab needs absent-library, which is not installed', { dependencies: { 'absent-library': '*' } }, {}, []],
  [
    'a was installed for another platform',
    { dependencies: { a: '*' } },
    library('node_modules/a', 'a', { cpu: ['vax'] }),
    [],
  ],
  ["Cannot find module 'tool'", { devDependencies: { tool: '*' } }, undeclared, []],
  ['EEXIST', {}, {}, ['--out', 'package.json']],
])('it says "%s", and leaves nothing behind', (message, manifest, files, args) => {
  const [source, TMPDIR] = [project(manifest, files), temporaryFolder()];

  const { status, stderr } = packager(source, ['folder', ...args], { env: { TMPDIR } });

  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
  expect(stderr).toMatch(/^yangcomb-package: /);
  expect(existsSync(join(source, 'release'))).toBe(false);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('an unknown format is misuse', () => {
  expect(packager(project(), ['msi'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('folder, tar.gz, zip, deb, rpm'),
  });
});

const withoutTools = () => ({ env: { PATH: temporaryFolder() } });
const linuxTest = process.platform === 'linux' ? test : test.skip;

linuxTest.each([
  ['deb', 'dpkg-deb'],
  ['rpm', 'rpmbuild'],
])('asking for the %s without %s fails before anything is made', (format, tool) => {
  expect(packager(project(), ['zip', format], withoutTools())).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`cannot make the ${format}: ${tool} is not on the PATH; install`),
  });
});

test('with no format named, it makes those that need no missing tool, and names the others', () => {
  const source = project();

  const { status, stderr } = packager(source, [], withoutTools());

  expect(status).toBe(0);
  expect(stderr).toMatch(/the deb is left out.*\n.*the rpm is left out/);
  expect(readdirSync(join(source, 'release'))).toEqual(
    ['', '.tar.gz', '.zip'].map((end) => `lab-1.2.3-${platform}${end}`),
  );
});
