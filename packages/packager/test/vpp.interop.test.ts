import { afterEach, beforeAll, expect, test } from '@jest/globals';
import { RestconfClient } from '@yangcomb/testing';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listeners } from '../../../distributions/minimal/test/support/process.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { filesIn } from '../src/files.ts';
import { packager } from './support/project.ts';

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 26 });

const nodeOnly = { PATH: temporaryFolder() };
symlinkSync(process.execPath, join(nodeOnly.PATH, 'node'));

const root = temporaryFolder();
const installedCommand = join(root, 'usr/bin/yangcomb');
let folder, tarGz, zip, deb, rpm;

beforeAll(() => {
  const distribution = fileURLToPath(new URL('../../../distributions/vpp', import.meta.url));
  const { stdout, stderr } = packager(distribution, ['--name', 'yangcomb', '--out', temporaryFolder()]);
  expect(stderr).toBe('');
  [folder, tarGz, zip, deb, rpm] = stdout.trim().split('\n');
  output('dpkg-deb', '--extract', deb, root);
});

const running = [];
afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

const elsewhere = () => ({ cwd: temporaryFolder(), env: nodeOnly, encoding: 'utf8' });

async function start(command) {
  const child = spawn(command, ['start', '--vpp', 'simulator', ...listeners, ...secureListeners], elsewhere());
  const ended = once(child, 'close');
  const stop = () => (child.kill(), ended);
  running.push(stop);
  let log = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (log += text).includes('yangcomb started successfully') && resolve());
    ended.then(() => reject(new Error(log)), reject);
  });
  return {
    stop,
    restconf: new RestconfClient(`http://${/restconf\.http listens on ([\d.:]+)/.exec(log)[1]}/restconf`),
  };
}

/** Their libraries are loaded only when they are on. */
const secureListeners = ['-o', 'restconf.https.enabled=true', '-o', 'netconf.ssh.enabled=true'];

async function createTunnel({ restconf }) {
  const vxlan = { src: '192.0.2.1', dst: '192.0.2.2', vni: 88 };
  const reply = await restconf.request('PUT', '/data/ietf-interfaces:interfaces/interface=paris', {
    'ietf-interfaces:interface': [{ name: 'paris', type: 'v3po:vxlan-tunnel', 'v3po:vxlan': vxlan }],
  });
  expect(reply.status).toBe(201);

  const state = await restconf.request('GET', '/data/ietf-interfaces:interfaces-state/interface=paris');
  expect(state.json['ietf-interfaces:interface']).toMatchObject([{ type: 'v3po:vxlan-tunnel', 'oper-status': 'up' }]);
}

function unpacked(unpack) {
  const target = temporaryFolder();
  unpack(target);
  return join(target, basename(folder));
}

test.each([
  ['folder', () => folder],
  ['tar.gz', () => unpacked((target) => output('tar', '-xzf', tarGz, '-C', target))],
  ['zip', () => unpacked((target) => output('unzip', '-q', zip, '-d', target))],
])('the %s creates a tunnel, started through a link with only Node on the PATH', async (_format, unpack) => {
  const link = join(temporaryFolder(), 'agent');
  symlinkSync(join(unpack(), 'bin/yangcomb'), link);

  await createTunnel(await start(link));
});

test('it has YANG files and the native part of libsql, and none of our sources, tests or tools', () => {
  const modules = join(folder, 'node_modules');
  const ours = filesIn(join(modules, '@yangcomb'));

  expect(ours).toContainEqual(expect.stringMatching(/^vpp-interfaces\/yang\/v3po@.*\.yang$/));
  expect(filesIn(join(modules, '@libsql'))).toContainEqual(expect.stringMatching(/\.node$/));
  expect(ours.filter((path) => /^[^/]+\/(src|test)\/|^(testing|packager|sample-vxlan)\//.test(path))).toEqual([]);
  expect(readdirSync(modules).filter((name) => ['typescript', 'jest', 'eslint'].includes(name))).toEqual([]);
});

test("the deb creates a tunnel, and its commands find the service's data from any folder", async () => {
  const agent = await start(installedCommand);
  await createTunnel(agent);
  expect(execFileSync(installedCommand, ['netconf'], { ...elsewhere(), input: '' })).toContain('<session-id>');
  await agent.stop();
  expect(existsSync(join(root, 'var/lib/yangcomb/yangcomb.db'))).toBe(true);

  const exported = execFileSync(installedCommand, ['export'], elsewhere());
  const edited = join(temporaryFolder({ 'config.json': exported.replace('paris', 'rome') }), 'config.json');
  execFileSync(installedCommand, ['import', edited], elsewhere());
  expect(execFileSync(installedCommand, ['export'], elsewhere())).toContain('"rome"');
});

test("the deb's command reads the settings in etc, which may move the data", () => {
  const copy = temporaryFolder({ 'etc/yangcomb/settings.json': '' });
  output('cp', '-al', join(root, 'usr'), copy);
  writeFileSync(join(copy, 'etc/yangcomb/settings.json'), JSON.stringify({ data: { dir: join(copy, 'moved') } }));

  expect(spawnSync(join(copy, 'usr/bin/yangcomb'), ['export'], elsewhere()).stderr).toContain(join(copy, 'moved'));
});

test('the deb keeps its settings private and across upgrades, owns no data, and only recommends Node', () => {
  const listing = output('dpkg-deb', '--contents', deb);

  expect(listing).toMatch(/^-rw-r----- root\/root .* \.\/etc\/yangcomb\/settings\.json$/m);
  expect(listing).not.toContain(' ./var/');
  expect(output('dpkg-deb', '--info', deb, 'conffiles')).toBe('/etc/yangcomb/settings.json\n');
  expect(output('dpkg-deb', '--field', deb, 'Architecture')).toBe(output('dpkg', '--print-architecture'));
  expect(output('dpkg-deb', '--field', deb).match(/^.*nodejs.*$/gm)).toEqual(['Recommends: nodejs (>= 20.19)']);
  expect(output('dpkg-deb', '--info', deb, 'preinst')).toContain('usermod --append --groups vpp yangcomb');
});

test('the rpm has the same program, keeps its settings likewise, and only recommends Node', () => {
  const columns = '[%{FILEMODES:perms} %{FILEUSERNAME}:%{FILEGROUPNAME} %{FILEFLAGS:fflags} %{FILENAMES}\n]';
  const listing = output('rpm', '-qp', '--queryformat', columns, rpm).split('\n');
  const program = listing.flatMap((line) => /^-.* \/usr\/lib\/yangcomb\/(.*)/.exec(line)?.[1] ?? []);

  expect(program.sort()).toEqual(filesIn(folder).sort());
  expect(listing.filter((line) => line && !line.includes('/usr/lib/yangcomb'))).toEqual([
    'drwxr-x--- root:yangcomb  /etc/yangcomb',
    '-rw-r----- root:yangcomb cn /etc/yangcomb/settings.json',
    'lrwxrwxrwx root:root  /usr/bin/yangcomb',
    '-rw-r--r-- root:root  /usr/lib/systemd/system/yangcomb.service',
  ]);
  expect(output('rpm', '-qp', '--requires', rpm)).not.toContain('node');
  expect(output('rpm', '-qp', '--recommends', rpm)).toBe('nodejs >= 20.19\n');
});

test('systemd finds no fault in the unit, and rates its exposure at 2.0 or less', () => {
  // systemd looks below the root for the programs and the units that ours names.
  cpSync('/lib/systemd/system', join(root, 'usr/lib/systemd/system'), { recursive: true, verbatimSymlinks: true });
  cpSync('/bin/chown', join(root, 'bin/chown'), { dereference: true });
  const analyze = (...args) =>
    spawnSync('systemd-analyze', [...args, `--root=${root}`, 'yangcomb.service'], { encoding: 'utf8' });

  expect(analyze('verify')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(analyze('security', '--offline=true', '--threshold=20')).toMatchObject({ status: 0 });
});
