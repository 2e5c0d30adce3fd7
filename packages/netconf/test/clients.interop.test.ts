import { afterEach, expect, test } from '@jest/globals';
import { definePlugin } from '@yangcomb/core';
import { parseXml, textIn } from '@yangcomb/data';
import { vppInterfaces } from '@yangcomb/vpp-interfaces';
import { vppManagement } from '@yangcomb/vpp-management';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { TestVpp } from '../../../test/support/vpp.ts';
import { data, edit, getConfig, ok, port, startNet } from './support/agent.ts';
import { base, Client, hello, rpc, textsOf } from './support/client.ts';

const run = promisify(execFile);
const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));
const children = [];

afterEach(() => children.splice(0).forEach((child) => child.kill()));

function converseWith(program, args, env) {
  const child = spawn(program, args, { env: { PATH: process.env.PATH, ...env }, stdio: ['pipe', 'pipe', 'inherit'] });
  children.push(child);
  return { client: new Client(child.stdin, child.stdout), status: once(child, 'close').then(([status]) => status) };
}

function ssh(agent, options, env) {
  const settings = [
    `UserKnownHostsFile=${temporaryFolder()}/hosts`,
    'StrictHostKeyChecking=accept-new',
    'LogLevel=error',
    ...options,
  ];
  const args = ['-F', '/dev/null', ...settings.flatMap((each) => ['-o', each])];
  return converseWith('ssh', [...args, 'admin@127.0.0.1', '-p', agent.port('netconf.ssh'), '-s', 'netconf'], env);
}

test('ncclient drives every operation, and yanglint accepts the data with the schemas that it has fetched', async () => {
  const { agent } = await startNet({ 'startup.mode': 'startup' });
  const folder = temporaryFolder();
  const { stdout } = await run('/usr/bin/python3', [pathOf('support/drive.py'), agent.port('netconf.ssh'), folder], {
    env: { HOME: folder },
  });

  expect(JSON.parse(stdout)).toEqual({
    'edit-config': ['é漢'],
    notification: ['/net:net/net:host', "/net:net/net:port[net:name='a']"],
    subtree: ['1'],
    'bare filter': ['é漢'],
    xpath: ['42'],
    'with-defaults': ['1500'],
    lock: 'lock-denied',
    'discard-changes': ['é漢'],
    commit: ['committed'],
    validate: 'data-missing',
    confirmed: ['trial'],
    'cancel-commit': ['committed'],
    'copy-config': ['committed'],
    'delete-config': [],
    'get-data': ['nmda'],
    rpc: ['hi'],
    action: ['a after 1'],
    'kill-session': true,
    'close-session': true,
  });

  const modules = readdirSync(folder).filter((name) => name.endsWith('.yang'));
  expect(modules).toEqual(expect.arrayContaining(['net@2026-01-01.yang', 'ietf-netconf@2011-06-01.yang']));
  await run('yanglint', ['-p', '.', '-t', 'get', ...modules, 'all.xml'], { cwd: folder });
});

test('each module that get-schema serves loads in yanglint', async () => {
  const settings = { 'netconf.tcp.enabled': true, 'netconf.tcp.port': 0 };
  const agent = await (await TestVpp.start()).startAgent([vppInterfaces, vppManagement], settings);
  const client = await (await Client.connect(agent.port('netconf.tcp'))).greet();
  const files = {};
  for (const name of textsOf('identifier', await client.call('<get><filter select="/netconf-state/schemas"/></get>'))) {
    const request = `<get-schema xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring"><identifier>${name}</identifier></get-schema>`;
    files[`${name}.yang`] = textIn(parseXml(await client.call(request))[0]);
  }
  expect(Object.keys(files)).toEqual(expect.arrayContaining(['v3po.yang', 'ietf-netconf-nmda.yang']));
  const cwd = temporaryFolder(files);
  for (const file of Object.keys(files)) await run('yanglint', ['-p', '.', file], { cwd });
});

test("Honeycomb's session works when it is pasted into ssh", async () => {
  const vpp = await TestVpp.start();
  const agent = await vpp.startAgent([vppInterfaces]);
  const askpass = join(temporaryFolder({ askpass: '#!/bin/sh\necho admin\n' }), 'askpass');
  chmodSync(askpass, 0o700);
  const { client, status } = ssh(agent, ['PubkeyAuthentication=no'], {
    SSH_ASKPASS: askpass,
    SSH_ASKPASS_REQUIRE: 'force',
  });
  const paste = (text) => client.stream.write(`\n${text}\n]]>]]>\n`);

  expect(await client.next()).toContain('?module=v3po&amp;');
  paste(`<hello xmlns="${base}">
    <capabilities>
      <capability>urn:ietf:params:netconf:base:1.0</capability>
    </capabilities>
  </hello>`);
  paste(`<netconf:rpc netconf:message-id="101" xmlns:netconf="${base}">
    <create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">
      <stream>honeycomb</stream>
    </create-subscription>
  </netconf:rpc>`);
  expect(await client.next()).toContain('netconf:message-id="101"><ok/>');

  await vpp.cli('set interface state local0 up');
  const event = await client.event();
  expect(event).toMatch(/^<interface-change /);
  expect([textsOf('name', event), textsOf('admin-status', event)]).toEqual([['local0'], ['up']]);
  expect(await client.call('<close-session/>')).toBe(ok);
  expect(await status).toBe(0);
});

test.each(['ed25519', 'ecdsa', 'rsa'])(
  'ssh logs in with a key of the type %s, and gets its replies after its input has ended',
  async (type) => {
    const folder = temporaryFolder();
    const key = join(folder, 'key');
    await run('ssh-keygen', ['-q', '-t', type, '-N', '', '-f', key]);
    const { agent } = await startNet({ 'access.authorizedKeys': `${key}.pub` });
    const { client, status } = ssh(agent, [`IdentityFile=${key}`, 'IdentitiesOnly=yes', 'BatchMode=yes']);
    client.stream.end(`${hello('1.0')}${rpc(edit(port('a')))}]]>]]>${rpc(getConfig())}]]>]]>`);

    expect([await client.next(), await client.next(), await client.next()]).toEqual(
      ['<hello', ok, data(port('a'))].map((text) => expect.stringContaining(text)),
    );
    expect(await status).toBe(0);
  },
);

test('yangcli connects, fetches the modules that it does not have, and edits', async () => {
  const operations = [];
  const operationHooks = [
    class {
      before = ({ operation }) => void operations.push(operation);
    },
  ];
  const agent = await (
    await TestVpp.start()
  ).startAgent([vppInterfaces, definePlugin({ name: 'spy', operationHooks })]);
  const script = [
    "merge /bridge-domains/bridge-domain[name='lan']/learn value=false",
    'commit',
    'xget /bridge-domains-state',
    'quit',
    '',
  ];
  const folder = temporaryFolder({ script: script.join('\n') });
  const login = ['--server=127.0.0.1', `--ncport=${agent.port('netconf.ssh')}`, '--user=admin', '--password=admin'];
  const options = { cwd: folder, env: { PATH: process.env.PATH, HOME: folder }, timeout: 20_000 };
  const { stdout } = await run('yangcli', [...login, '--batch-mode', `--run-script=${folder}/script`], options);

  // It fetches a module of deviations twice, as a module and as deviations, and then minds its own first copy.
  const errors = stdout.split('\n').filter((line) => line.includes('Error'));
  expect(errors.filter((line) => !/vpp-ip-deviations.*(duplicate entry|entry exists)/.test(line))).toEqual([]);
  expect(stdout).toMatch(/name lan.*learn false/s);
  expect(operations).toEqual(expect.arrayContaining(['get-schema', 'edit-config', 'commit', 'get']));
  expect((await agent.restconf.get('/data/v3po:bridge-domains/bridge-domain=lan/learn')).json).toEqual({
    'v3po:learn': false,
  });
});
