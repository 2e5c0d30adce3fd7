import { describe, expect, test } from '@jest/globals';
import { DataFolder } from '@yangcomb/core/host';
import { cpSync } from 'node:fs';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { data, edit, getConfig, lock, ok, putHost, startNet, unlock, until } from './support/agent.ts';
import { rpc, textsOf } from './support/client.ts';

const host = (name) => `<host>${name}</host>`;
const draft = (name) => edit(host(name), { target: 'candidate' });
const kill = ({ id }) => `<kill-session><session-id>${id}</session-id></kill-session>`;

async function twoClients() {
  const started = await startNet();
  return { ...started, first: await started.open(), second: await started.open() };
}

describe('a lock', () => {
  test('on running keeps other sessions and RESTCONF from writing', async () => {
    const { agent, first, second } = await twoClients();
    expect(await first.call(lock('running'))).toBe(ok);
    expect(await second.call(lock('running'))).toMatch(new RegExp(`lock-denied.*<session-id>${first.id}</session-id>`));
    expect(await second.refusal(unlock('running'))).toBe('lock-denied');
    expect(await second.refusal(edit(host('b')))).toBe('in-use');
    expect(await second.refusal('<commit/>')).toBe('in-use');
    expect(await putHost(agent, 'r')).toMatchObject({ status: 409, text: expect.stringContaining('in-use') });
    expect(await first.call(edit(host('a')))).toBe(ok);
    expect(await first.call(unlock('running'))).toBe(ok);
    expect(await first.refusal(unlock('running'))).toBe('operation-failed');
    expect(await second.call(edit(host('b')))).toBe(ok);
  });

  test('on the candidate needs it unchanged, and takes its changes along', async () => {
    const { first, second } = await twoClients();
    await second.call(draft('b'));
    expect(await first.refusal(lock('candidate'))).toBe('lock-denied');
    await second.call('<discard-changes/>');
    expect(await first.call(lock('candidate'))).toBe(ok);
    await first.call(draft('a'));
    for (const operation of [draft('b'), '<commit/>', '<discard-changes/>'])
      expect(await second.refusal(operation)).toBe('in-use');
    await first.call(unlock('candidate'));
    expect(await second.call(getConfig('candidate'))).toBe(data(''));
  });

  test('can name its datastore by an identity', async () => {
    const { first, second } = await twoClients();
    const target =
      '<datastore xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda" xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores">ds:running</datastore>';
    expect(await first.call(`<lock><target>${target}</target></lock>`)).toBe(ok);
    expect(await second.refusal(lock('running'))).toBe('lock-denied');
  });

  test.each([
    ['closes its session', ({ first }) => first.call('<close-session/>')],
    ['is killed', ({ first, second }) => second.call(kill(first))],
    [
      'has its connection reset',
      ({ first, second }) => (
        first.stream.resetAndDestroy(),
        until(async () => (await second.call('<discard-changes/>')) === ok)
      ),
    ],
  ])('is released when its holder %s', async (_, end) => {
    const { first, second } = await twoClients();
    for (const operation of [lock('running'), lock('candidate'), draft('a')])
      expect(await first.call(operation)).toBe(ok);
    await end({ first, second });
    expect(await second.call(lock('running'))).toBe(ok);
    expect(await second.call(lock('candidate'))).toBe(ok);
    expect(await second.call(getConfig('candidate'))).toBe(data(''));
    expect(await first.next()).toBeUndefined();
  });

  test('waits for the commit in hand, and is not left to a session that has ended meanwhile', async () => {
    const { open, probe, first, second } = await twoClients();
    let finish;
    probe.commit = () => new Promise((resolve) => (finish = resolve));
    const committed = first.call(edit(host('a')));
    await until(() => finish);
    second.send(rpc(lock('running')));
    await until(() => probe.operations.length === 2);
    const killed = (await open()).call(kill(second));
    expect(await second.next()).toBeUndefined();
    finish();
    expect([await committed, await killed]).toEqual([ok, ok]);
    expect(await first.call(lock('running'))).toBe(ok);
  });
});

test('kill-session needs another session', async () => {
  const { first } = await twoClients();
  expect(await first.refusal(kill(first))).toBe('invalid-value');
  expect(await first.refusal(kill({ id: 99 }))).toBe('invalid-value');
});

describe('a confirmed commit', () => {
  const confirmed = (rest = '') => `<commit><confirmed/>${rest}</commit>`;
  const timeout = (seconds) => `<confirm-timeout>${seconds}</confirm-timeout>`;
  const hostOf = async (client) => textsOf('host', await client.call(getConfig()))[0];

  async function pending(parameters) {
    const started = await twoClients();
    for (const operation of [edit(host('old')), draft('new'), confirmed(parameters)]) {
      expect(await started.first.call(operation)).toBe(ok);
    }
    expect(await hostOf(started.second)).toBe('new');
    return started;
  }

  /** Starts another agent on the files as they are now, which is how a kill would leave them. */
  async function afterCrash(agent) {
    const folder = temporaryFolder();
    cpSync(agent.get(DataFolder).path, folder, { recursive: true, filter: (path) => !path.endsWith('.sock') });
    return (await startNet({ 'data.dir': folder })).open();
  }

  test('stays once it is confirmed', async () => {
    const { agent, first, second } = await pending(timeout(4294967295));
    expect(await first.call('<commit/>')).toBe(ok);
    await first.call('<close-session/>');
    expect(await second.refusal('<cancel-commit/>')).toBe('operation-failed');
    expect([await hostOf(second), await hostOf(await afterCrash(agent))]).toEqual(['new', 'new']);
  });

  test('is rolled back, with its follow-ups, when its time is up', async () => {
    const { first, second } = await pending();
    await first.call(draft('newer'));
    expect(await first.call(confirmed(timeout(1)))).toBe(ok);
    await until(async () => (await hostOf(second)) === 'old');
    expect(await second.call(edit(host('free')))).toBe(ok);
  });

  test.each(['<cancel-commit/>', '<close-session/>'])('is rolled back by %s', async (operation) => {
    const { first, second } = await pending();
    await first.call(lock('running'));
    expect(await first.call(operation)).toBe(ok);
    expect(await hostOf(second)).toBe('old');
  });

  test('is rolled back when the connection is lost, as soon as the dataplane lets it', async () => {
    const { probe, first, second } = await pending();
    let attempts = 0;
    probe.commit = () => {
      if (attempts++ === 0) throw new Error('the dataplane is away');
    };
    first.stream.resetAndDestroy();
    await until(async () => (await hostOf(second)) === 'old');
    expect(attempts).toBe(2);
  });

  test('is rolled back by a stop, and after a crash', async () => {
    const { agent, open } = await pending('<persist>p</persist>');
    expect(await hostOf(await afterCrash(agent))).toBe('old');
    await agent.restart();
    expect(await hostOf(await open())).toBe('old');
  });

  test('refuses the writes of others, which its rollback would undo', async () => {
    const { agent, first, second } = await pending();
    for (const operation of [edit(host('b')), '<commit/>', confirmed(), '<cancel-commit/>']) {
      expect(await second.refusal(operation)).toBe('in-use');
    }
    expect(await second.refusal(lock('running'))).toBe('lock-denied');
    expect(await putHost(agent, 'r')).toMatchObject({ status: 409, text: expect.stringContaining('confirmed commit') });
    await first.call('<commit/>');
    expect((await putHost(agent, 'r')).status).toBe(204);
  });

  test.each([
    ['cancel-commit', 'old'],
    ['commit', 'new'],
  ])('that persists outlives its session, until a later one sends %s with its id', async (name, expected) => {
    const { first, second } = await pending('<persist>p</persist>');
    expect(await first.refusal(`<${name}/>`)).toBe('in-use');
    await first.call('<close-session/>');
    expect(await second.refusal(`<${name}><persist-id>q</persist-id></${name}>`)).toBe('invalid-value');
    expect(await hostOf(second)).toBe('new');
    expect(await second.call(`<${name}><persist-id>p</persist-id></${name}>`)).toBe(ok);
    expect(await hostOf(second)).toBe(expected);
  });

  test('that fails, or is not asked for in full, leaves nothing pending', async () => {
    const { first, second } = await twoClients();
    await first.call(edit('<uplink>none</uplink>', { target: 'candidate' }));
    expect(await first.refusal(confirmed())).toBe('data-missing');
    expect(await first.refusal(`<commit>${timeout(5)}</commit>`)).toBe('missing-element');
    expect(await second.call(edit(host('b')))).toBe(ok);
  });
});
