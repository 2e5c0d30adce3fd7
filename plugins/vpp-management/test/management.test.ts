import { expect, test } from '@jest/globals';
import { controlPing, showVersion } from '@yangcomb/vpp/api';
import { runScript } from '../../../packages/cli/test/support/cli.ts';
import { refusal, replay, TestVpp } from '../../../test/support/vpp.ts';
import { vppManagement, vppManagementCli } from '../src/index.ts';

async function start() {
  const vpp = await TestVpp.start();
  const agent = await vpp.startAgent([vppManagement, vppManagementCli]);
  const run = (cmd) =>
    agent.restconf.post('/operations/vpp-management:cli-inband', { 'vpp-management:input': { cmd } });
  return { vpp, agent, run };
}

test("the version is VPP's", async () => {
  const { vpp, agent } = await start();
  const { version, buildDate, buildDirectory } = await vpp.client.call(showVersion);
  const { vpePid } = await vpp.client.call(controlPing);
  expect((await agent.restconf.get('/data/vpp-management:vpp-state/version')).json).toEqual({
    'vpp-management:version': {
      name: 'vpe',
      branch: version,
      'build-date': buildDate,
      'build-directory': buildDirectory,
      pid: vpePid,
    },
  });
});

test('cli-inband runs a command in VPP, and returns what it prints', async () => {
  const { vpp, run } = await start();
  expect((await run('create loopback interface')).json).toEqual({ 'vpp-management:output': { reply: 'loop0\n' } });
  expect((await vpp.state()).interfaces).toMatchObject([{ interfaceName: 'local0' }, { interfaceName: 'loop0' }]);
});

test("a command that fails is an error with VPP's words", async () => {
  const { run } = await start();
  expect(refusal(await run('no such command'))).toMatchObject({
    tag: 'operation-failed',
    message: "unknown input `no such command'",
  });
  expect(refusal(await run(undefined))).toMatchObject({ status: 400, tag: 'missing-element' });
});

test('the shell has it as the command vpp', async () => {
  const { agent } = await start();
  expect(await runScript(agent, ['vpp create loopback interface', 'vpp no such command'])).toEqual({
    status: 1,
    output: 'loop0\n',
    errors: "error: line 2: unknown input `no such command'\n",
  });
});

test('the Postman collection passes', async () => {
  await replay(new URL('../postman_collection.json', import.meta.url), (await start()).agent);
});
