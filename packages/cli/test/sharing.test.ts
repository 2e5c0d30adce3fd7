import { expect, test } from '@jest/globals';
import { Candidate, Locks } from '@yangcomb/core/host';
import { InstancePath } from '@yangcomb/data';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { startSite, text, until } from './support/site.ts';

/** As another NETCONF client would leave it. */
function editCandidate(agent) {
  const edits = ({ schema }) => {
    const site = InstancePath.root(schema).child(schema.dataChild('site', 'site'));
    return [{ operation: 'merge', path: site.child(site.node.dataChild('site', 'mtu')), content: 99 }];
  };
  return agent.get(Candidate).edit(edits, { user: 'other', protocol: 'netconf', id: 999, trust: 'full' });
}

const isCandidateFree = (agent) => !agent.get(Candidate).isModified && !agent.get(Locks).on('candidate');

test("one operator's commit and discard leave another's edits alone", async () => {
  const { open, output, running } = await startSite();
  const olga = open();
  await olga.run('set site host olga', 'plan');
  await output('set site mtu 70', 'commit', 'set site mtu 71', 'discard');
  expect(await running()).toEqual({ mtu: 70 });
  expect(await olga.run('show compare | set')).toBe('set site host olga\n');
  await olga.run('commit');
  expect(await running()).toEqual({ host: 'olga', mtu: 70 });
});

test('what another client has left in the candidate is neither committed nor dropped', async () => {
  const { agent, run, output, running } = await startSite();
  await editCandidate(agent);
  await output('set site host a', 'validate', 'commit', 'discard');
  for (const line of ['plan', 'commit confirmed']) {
    expect((await run('set site host b', line)).errors).toContain(
      'a lock on the candidate: another session is using it',
    );
  }
  expect([await running(), agent.get(Candidate).isModified]).toEqual([{ host: 'a' }, true]);
  await output('rpc discard-changes', 'plan');
});

test('a failed script leaves nothing behind', async () => {
  const { agent, run, running } = await startSite();
  for (const line of ['plan', 'commit', 'commit confirmed']) {
    expect((await run('lock', 'set site uplink nowhere', line)).status).toBe(1);
    expect([isCandidateFree(agent), agent.get(Locks).on('running')]).toEqual([true, undefined]);
  }
  expect((await run('set site host a', 'commit confirmed', 'nonsense')).errors).toContain('is rolled back');
  expect(await running()).toBeUndefined();
});

test('deleting a container or a list spares what another adds to it afterwards', async () => {
  const { open, patch, running } = await startSite();
  await patch({ host: 'a', port: [{ name: 'p' }] });
  const olga = open();
  await olga.run('delete site');
  await patch({ port: [{ name: 'q' }] });
  expect(await olga.run('commit')).toBe('Committed.\n');
  expect(await running()).toEqual({ port: [{ name: 'q' }] });
});

test('a value that another has changed since the shell last looked is still set', async () => {
  const { open, patch, running } = await startSite();
  await patch({ host: 'a' });
  const olga = open();
  await olga.run('set site host a');
  await patch({ host: 'b' });
  await olga.run('set site host a', 'commit');
  expect(await running()).toEqual({ host: 'a' });
});

test.each([
  ['sets the same leaf', 'set site host mine', 'set site host theirs', 'site host'],
  ['deletes the entry', 'set site port p duplex half', 'delete site port p', 'site port p'],
  ['adds to an entry that goes', 'delete site port p', 'set site port p vlan 1', 'site port p'],
  ['picks another case', 'set site dhcp', 'set site static 10.0.0.1', 'site static'],
])('a commit is refused once if another meanwhile %s', async (_, mine, theirs, path) => {
  const { open, output, patch, running } = await startSite();
  await patch({ host: 'a', port: [{ name: 'p' }] });
  const olga = open();
  await olga.run(mine);
  await output(theirs, 'commit');
  const committed = await running();
  expect(await olga.run('commit')).toMatch(new RegExp(`^error: nothing was committed.*\n  ${path}\n`));
  expect(await running()).toEqual(committed);
  expect(await olga.run('commit')).toBe('Committed.\n');
  expect(await running()).not.toEqual(committed);
});

test('lock keeps others from committing until unlock', async () => {
  const { open, run, patch } = await startSite();
  const olga = open();
  await olga.run('lock', 'set site host a');
  expect((await run('set site mtu 70', 'commit')).errors).toMatch(/running is locked by session \d+ of admin/);
  expect((await patch({ mtu: 70 })).status).toBe(409);
  expect(await olga.run('commit')).toBe('Committed.\n');
  await olga.run('unlock');
  expect((await patch({ mtu: 70 })).status).toBe(204);
});

test('a confirmed commit is confirmed by commit or confirm, and undone by cancel', async () => {
  const { agent, output, running } = await startSite();
  await output(
    'set site host a',
    'commit confirmed',
    'set site mtu 70',
    'commit confirmed 50',
    'set site dhcp',
    'commit',
  );
  await output('set site host b', 'commit confirmed', 'set site mtu 71', 'confirm');
  expect(await output('set site host c', 'commit confirmed 60 x', 'cancel', 'show configuration site host')).toBe(
    text('Committed. It is rolled back in 60 s, unless you run: confirm x', 'Rolled back.', 'host b'),
  );
  await output('set site tag t', 'commit confirmed 60 "my change"');
  await output('confirm "my change"');
  expect(await running()).toEqual({ host: 'b', mtu: 70, dhcp: [null], tag: ['t'] });
  expect([isCandidateFree(agent), agent.get(Locks).confirming]).toEqual([true, undefined]);
});

test('a confirmation that comes too late says so', async () => {
  const { open, running } = await startSite();
  const olga = open();
  await olga.run('set site host a', 'commit confirmed 1');
  await until(async () => (await running()) === undefined);
  expect(await olga.run('commit')).toContain('is not pending: it has timed out');
});

test('after a lost connection, the edits are in a file and not in the agent', async () => {
  const { agent, open, output, running } = await startSite();
  const olga = open({ env: { HOME: temporaryFolder() } });
  await olga.run('set site host a search x search y', 'plan');
  await agent.restart();
  const { status, output: printed } = await olga.ended;
  expect([status, await running()]).toEqual([1, undefined]);
  expect(printed).toContain('the connection to the agent is lost');
  await output(/run: (load .*)/.exec(printed)[1], 'commit');
  expect(await running()).toEqual({ host: 'a', search: ['x', 'y'] });
});

test('a shell that is left while its edits are in the candidate takes them along', async () => {
  const { agent, open, probe, running } = await startSite();
  const olga = open();
  await olga.run('set site host a');
  let release;
  probe.before = (operation) => operation === 'yangcomb-agent:plan' && new Promise((resolve) => (release = resolve));
  olga.stdin.write('plan\r');
  await until(() => release);
  expect(isCandidateFree(agent)).toBe(false);
  await olga.press('\x03', /Ctrl-C again/);
  olga.stdin.write('\x03');
  expect((await olga.ended).status).toBe(1);
  release();
  await until(() => isCandidateFree(agent));
  expect(await running()).toBeUndefined();
});

test('what is denied is said plainly, and the rest still works', async () => {
  const { probe, open, running } = await startSite();
  probe.denied = ['lock', 'get', 'get-data', 'yangcomb-cli:get-running-tag', 'create-subscription'];
  const olga = open();
  await olga.run('set user u password --stored x', 'set site port p colour red');
  for (const line of ['lock', 'plan', 'commit confirmed', 'history', 'show state', 'notify']) {
    expect(await olga.run(line)).toMatch(/^error: .*access denied/);
  }
  expect(await olga.run('commit')).toBe('Committed.\n');
  expect(await running()).toEqual({ port: [{ name: 'p', 'vendor:colour': 'red' }] });
});

test('a user who may write but not read can commit, and loses nothing unseen', async () => {
  const { probe, run, output, patch, running } = await startSite();
  await patch({ port: [{ name: 'p', vlan: [1] }] });
  probe.denied = ['get-config'];
  await output('set site port p vlan 2', 'commit');
  expect((await run('show configuration')).errors).toContain('access denied');
  probe.denied = ['get-schema'];
  expect((await run('show state')).errors).toContain('the shell needs get-schema');
  probe.denied = [];
  expect(await running()).toEqual({ port: [{ name: 'p', vlan: [1, 2] }] });
});
