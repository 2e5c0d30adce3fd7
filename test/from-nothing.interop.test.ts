// What a new user does. All of it starts from a clone of the last commit, so the checkout's own build is left alone.
import { beforeAll, describe, expect, jest, test } from '@jest/globals';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { applyDiff, follow, sh, Shell } from './support/shell.ts';
import { temporaryFolder } from './support/temporary.ts';
import { replay } from './support/vpp.ts';

const home = temporaryFolder();
const paths = { CLONE: join(home, 'yangcomb'), TARBALL: join(home, 'yangcomb.tgz') };

// Each test waits for npm to install some hundred packages.
jest.setTimeout(600_000);

beforeAll(async () => {
  await sh('git clone -q "$CHECKOUT" yangcomb', home, { CHECKOUT: fileURLToPath(new URL('..', import.meta.url)) });
  await sh('mv "$(npm pack --silent)" "$TARBALL"', paths.CLONE, paths);
});

describe('the packed archetype', () => {
  const folder = temporaryFolder({ 'package.json': '{}' });

  beforeAll(() => sh('npm install "./$(npm pack --silent "$CLONE/archetype")"', folder, paths));

  async function servesElements(shell, name) {
    const restconf = await shell.restconf();
    await replay(join(folder, name, 'postman_collection.json'), { restconf });
    const element = [{ id: 10, description: 'text' }];
    const put = await restconf.put(`/data/${name}:${name}`, { [`${name}:${name}`]: { element } });
    expect(put.status).toBeLessThan(300);
    expect((await restconf.get(`/data/${name}:${name}-state`)).json).toEqual({
      [`${name}:${name}-state`]: { element },
    });
    return restconf;
  }

  test('asks on a terminal, and makes a project whose compiler follows the YANG', async () => {
    const terminal = new Shell('script -qec "npm create yangcomb-plugin" /dev/null', folder);
    for (const [question, answer] of [
      ['Name of the plugin', 'interface'],
      ['reserved word', 'a1'],
      ['VPP?', ''],
      ['The SDK', paths.TARBALL],
      ['Start the agent', 'n'],
    ]) {
      await terminal.printed(question);
      terminal.child.stdin.write(`${answer}\n`);
    }
    expect(await terminal.ended).toMatchObject({ status: 0 });

    const project = join(folder, 'a1');
    expect(await sh('npm test 2>&1', project)).toMatch(/Tests: +5 passed, 5 total/);
    for (const library of ['inversify', 'zod', '@yangcomb/core']) {
      expect((await sh(`npm ls --all --parseable ${library}`, project)).split('\n')).toHaveLength(1);
    }
    const restconf = await servesElements(new Shell('npm start -- -o a1.maxId=10', project), 'a1');
    expect((await restconf.put('/data/a1:a1/element=11', { 'a1:element': [{ id: 11 }] })).status).toBe(400);

    applyDiff('--- yang/a1.yang\n       key id;\n+      leaf colour { type string; }', project);
    const { status, output } = await new Shell('npm test', project).ended;
    expect(status).not.toBe(0);
    expect(output.match(/^\S+(?=\(\d+,\d+\): error)/gm)).toEqual(['src/translation.ts', 'src/translation.ts']);
  });

  test('starts an agent on VPP with one command, from an SDK in git', async () => {
    // A repository that is built already, since the root package's test has npm build one.
    const SDK = temporaryFolder();
    await sh(
      `tar -xf "$TARBALL" --strip-components=1; npm pkg delete scripts workspaces
       git init -q; git add -f .; git -c user.name=test -c user.email=test@example.com commit -qm SDK`,
      SDK,
      paths,
    );
    const command = 'npm create yangcomb-plugin on-vpp -- --yes --vpp --start --sdk "git+file://$SDK"';
    await servesElements(new Shell(command, folder, { SDK }), 'on-vpp');
    expect(await sh('npm test 2>&1', join(folder, 'on-vpp'))).toMatch(/Tests: +5 passed, 5 total/);
  });
});

test('the tutorial works as written', async () => {
  await follow('docs/tutorial.md', home).finally(forgetInNpx);
  expect(readdirSync(join(home, 'my-plugin/release'))).toContainEqual(expect.stringMatching(/^my-plugin.*\.tar\.gz$/));
});

test('the VXLAN tutorial works as written', () => follow('docs/vxlan-tutorial.md', paths.CLONE));

test('SIGTERM to "npm start" reaches the agent, which stops cleanly', async () => {
  const shell = new Shell('exec npm start -- --data-dir "$DATA"', paths.CLONE, { DATA: temporaryFolder() });
  await shell.restconf();
  shell.child.kill('SIGTERM');
  expect(await shell.ended).toEqual({ status: 0, output: expect.stringContaining('stopping on SIGTERM') });
});

describe('the root package', () => {
  async function createsATunnel(command, folder) {
    const restconf = await new Shell(`${command} start --vpp simulator`, folder).restconf();
    const vxlan = { src: '10.0.0.1', dst: '10.0.0.2', vni: 7 };
    const tunnel = { name: 't', type: 'v3po:vxlan-tunnel', 'v3po:vxlan': vxlan };
    const path = '/data/ietf-interfaces:interfaces/interface=t';
    expect(await restconf.put(path, { 'ietf-interfaces:interface': [tunnel] })).toMatchObject({ status: 201 });
    const cli = await restconf.post('/operations/vpp-management:cli-inband', {
      'vpp-management:input': { cmd: 'show interface' },
    });
    expect(cli.text).toContain('vxlan_tunnel0');
  }

  test("from npm pack creates a tunnel, and leaves the libraries to the user's npm", async () => {
    expect(await sh('tar -tf "$TARBALL"', home, paths)).not.toMatch(/node_modules\/(?!@yangcomb\/)/);
    const folder = temporaryFolder({ 'package.json': '{}' });
    await sh('npm install "$TARBALL"', folder, paths);
    await createsATunnel('node_modules/.bin/yangcomb', folder);
  });

  test('from a git URL creates a tunnel', async () => {
    const folder = temporaryFolder({ 'package.json': '{}' });
    await sh('npm install "git+file://$CLONE"', folder, paths);
    await createsATunnel('node_modules/.bin/yangcomb', folder);
  });
});

/** npx keeps a link to each folder that it has run. */
async function forgetInNpx() {
  const cache = join(await sh('npm config get cache', home), '_npx');
  for (const entry of existsSync(cache) ? readdirSync(cache) : []) {
    const manifest = join(cache, entry, 'package.json');
    if (existsSync(manifest) && readFileSync(manifest, 'utf8').includes(paths.CLONE)) {
      rmSync(join(cache, entry), { recursive: true });
    }
  }
}
