import { beforeAll, expect, test } from '@jest/globals';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { packager, project } from './support/project.ts';

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });

const witness = temporaryFolder();
const line = `100% %{name} %(touch ${witness}/rpm) $(touch ${witness}/sh) "é" %n Essential: yes User=root \\`;
const text = line.replace(' Essential', '\n\nEssential').replace(' User', '\r\nUser');
let deb, rpm;

beforeAll(() => {
  const source = project({ version: '1.2.3-rc-1', description: text, license: text, author: { name: text } });
  const { stdout, stderr } = packager(source, ['deb', 'rpm']);
  expect(stderr).toBe('');
  [deb, rpm] = stdout.trim().split('\n');
});

test('no command in a package.json is run', () => {
  expect(readdirSync(witness)).toEqual([]);
});

test('texts stay text in the control file', () => {
  const field = (name) => output('dpkg-deb', '--field', deb, name).split('\n')[0];

  expect(['Description', 'Maintainer', 'Essential'].map(field)).toEqual([line, line, 'no']);
});

test('texts stay text in the spec file', () => {
  const tags = output('rpm', '-qp', '--queryformat', '%{SUMMARY}\n%{LICENSE}\n%{PACKAGER}', rpm);

  expect(tags.normalize('NFKC').split('\n')).toEqual([line, line, line]);
});

test('the description stays text in the unit', () => {
  const root = temporaryFolder();
  output('dpkg-deb', '--extract', deb, root);

  expect(readFileSync(join(root, 'usr/lib/systemd/system/lab.service'), 'utf8')).toContain(
    `\nDescription=${line.replaceAll('%', '%%')} (lab)\nAfter=network.target\n`,
  );
});

test('a prerelease sorts before its release', () => {
  const version = output('dpkg-deb', '--field', deb, 'Version').trim();

  expect(spawnSync('dpkg', ['--compare-versions', version, 'lt', '1.2.3']).status).toBe(0);
  expect(output('rpm', '-qp', '--queryformat', '%{VERSION}', rpm)).toBe('1.2.3~rc.1');
});

test('a distribution without VPP does not join its group', () => {
  expect(output('dpkg-deb', '--info', deb, 'preinst')).not.toContain('vpp');
});
