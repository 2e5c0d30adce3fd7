import { describe, expect, test } from '@jest/globals';
import { Candidate, Locks } from '@yangcomb/core/host';
import { alice, bob, failureOf, Lab, until } from './support/lab.ts';
import { model } from './support/plugin.ts';

const ports = (...names) => ({ port: names.map((name) => ({ name })) });
const chain = { ...ports('p'), bridge: [{ name: 'b', uplink: 'p' }], route: [{ name: 'r', via: 'b' }] };
const errorsOf = ({ json }) =>
  json['ietf-restconf:errors'].error.map((each) => [each['error-tag'], each['error-path']]);

test('independent operations are in flight together, and their dependants wait', async () => {
  const lab = await Lab.start();
  const release = lab.dataplane.hang('create port p');
  const commit = lab.merge({ ...chain, ...ports('p', 'q') });
  await until(() => lab.dataplane.objects.has('port q'));
  expect(lab.dataplane.calls).toEqual(['create port p', 'create port q']);
  release();
  expect(await commit).toHaveLength(4);
});

test('commits run one at a time, and reads do not wait for them', async () => {
  const lab = await Lab.with(ports('old'));
  const release = lab.dataplane.hang('create port a');
  const commits = [lab.merge(ports('a')), lab.merge(ports('b'))];
  expect((await lab.agent.restconf.get('/data/lab:lab?content=config')).json).toEqual({ 'lab:lab': ports('old') });
  expect((await lab.agent.restconf.get('/data/lab:lab/port=old/status')).json).toEqual({ 'lab:status': 'up' });
  expect(lab.dataplane.calls).toEqual(['create port a']);
  release();
  await Promise.all(commits);
  expect(lab.config).toEqual(ports('a', 'b', 'old'));
});

test('stopping lets the commit in hand finish', async () => {
  const lab = await Lab.start();
  const release = lab.dataplane.hang('create port a');
  const commit = lab.merge(ports('a'));
  const restart = lab.agent.restart();
  setImmediate(release);
  await Promise.all([commit, restart]);
  expect(lab.config).toEqual(ports('a'));
});

describe('a commit that fails', () => {
  test('is undone in reverse, and leaves configuration, names and dataplane as they were', async () => {
    const before = { port: [{ name: 'p', mtu: 1000 }], tunnel: [{ name: 'old', remote: 'x' }] };
    const lab = await Lab.with(before);
    lab.dataplane.refuse('create route r');
    const reply = await lab.agent.restconf.put('/data/lab:lab', {
      'lab:lab': { ...chain, tunnel: [{ name: 'new', remote: 'y' }] },
    });

    expect(errorsOf(reply)).toEqual([['operation-failed', "/lab:lab/route[name='r']"]]);
    expect(reply.text).toContain('cannot create it: refused');
    const calls = lab.dataplane.takeCalls();
    expect(calls.slice(calls.indexOf('create route r') + 1)).toEqual([
      'delete bridge b',
      'delete tunnel y',
      'update port p',
      'create tunnel x',
    ]);
    expect(lab.config).toEqual(before);
    expect(await lab.names()).toEqual({ old: lab.dataplane.objects.get('tunnel x').handle });
    expect(lab.datastore.history().at(-1).error).toContain('refused');
    await lab.agent.restart();
    expect([lab.config, lab.dataplane.calls]).toEqual([before, []]);
  });

  test('waits for the calls in flight, and undoes them too', async () => {
    const lab = await Lab.start();
    const release = lab.dataplane.hang('create port a');
    lab.dataplane.refuse('create port b');
    const failure = failureOf(lab.merge(ports('a', 'b')));
    setImmediate(release);
    await failure;
    expect(lab.dataplane.calls).toEqual(['create port a', 'create port b', 'delete port a']);
  });

  test('takes back the first steps of a method, last first, and the names that it has bound', async () => {
    const undone = [];
    function create({ name }, context) {
      context.onFailure(() => undone.push('first'));
      context.names({ name: 'bridges', prefix: 'b' }).bind(name, 7);
      context.onFailure(() => undone.push('second'));
      throw new Error('the third step has failed');
    }
    const lab = await Lab.start({ writers: { bridge: { create } } });
    await expect(lab.merge({ bridge: [{ name: 'b' }] })).rejects.toThrow('the third step');
    expect([undone, await lab.names()]).toEqual([['second', 'first'], {}]);
  });

  test('undoes a call in the way that this call has asked for, and no later commit does', async () => {
    const calls = [];
    const bridge = {
      create: ({ name }, context) => context.undoWith((undo) => calls.push(['undo', name, undo !== context])),
      delete: ({ name }) => void calls.push(['delete', name]),
    };
    const lab = await Lab.with({ bridge: [{ name: 'old' }] }, { writers: { bridge } });
    lab.dataplane.refuse('create route r');
    await expect(lab.merge({ bridge: [{ name: 'b' }], route: chain.route })).rejects.toThrow('refused');
    await lab.replace({});
    expect(calls).toEqual([
      ['undo', 'b', true],
      ['delete', 'old'],
    ]);
  });

  test('and cannot be undone gives the first error and the paths in doubt, which reconcile repairs', async () => {
    const lab = await Lab.start({ settings: { 'reconcile.retryMs': 5 } });
    lab.dataplane.refuse('create bridge b');
    lab.dataplane.refuse('delete port p');
    expect(errorsOf(await lab.agent.restconf.put('/data/lab:lab', { 'lab:lab': chain }))).toEqual([
      ['operation-failed', "/lab:lab/bridge[name='b']"],
      ['rollback-failed', "/lab:lab/port[name='p']"],
    ]);
    expect(lab.dataplane.ids).toEqual(['port p']);
    lab.dataplane.mend('delete port p');
    await until(() => lab.dataplane.ids.length === 0);
  });

  test('leaves what an instance in doubt may need to the reconcile, which removes it last', async () => {
    const lab = await Lab.start();
    lab.dataplane.timeOut('create route r');
    expect(
      errorsOf(await lab.agent.restconf.put('/data/lab:lab', { 'lab:lab': { ...chain, ...ports('p', 'q') } })),
    ).toEqual([
      ['operation-failed', "/lab:lab/route[name='r']"],
      ['rollback-failed', "/lab:lab/route[name='r']"],
      ['rollback-failed', "/lab:lab/bridge[name='b']"],
      ['rollback-failed', "/lab:lab/port[name='p']"],
    ]);
    await until(() => lab.dataplane.ids.length === 0);
    expect(lab.dataplane.calls.filter((call) => call.startsWith('delete'))).toEqual([
      'delete port q',
      'delete route r',
      'delete bridge b',
      'delete port p',
    ]);
  });

  test.each([
    ['create tunnel y', { tunnel: [{ name: 't', remote: 'y' }] }],
    ['delete tunnel x', { tunnel: [] }],
    ['update port p', { port: [{ name: 'p', mtu: 9000 }] }],
    ['set zone new', { zone: [{ name: 'z', level: 1 }, { name: 'new' }] }],
    ['delete zone z', { zone: [] }],
  ])('with an unknown outcome of "%s" is repaired by reconcile', async (call, change) => {
    const before = { ...ports('p'), tunnel: [{ name: 't', remote: 'x' }], zone: [{ name: 'z', level: 1 }] };
    const lab = await Lab.with(before);
    const values = () => lab.dataplane.ids.map((id) => [id, lab.dataplane.objects.get(id).value]);
    const expected = values();
    lab.dataplane.timeOut(call);
    const reconciled = lab.reconciled();
    const error = await failureOf(lab.replace({ ...before, ...change }));
    expect(error.message).toContain('no answer');
    expect(error.related.map(({ tag, path }) => [tag, path])).toEqual([['rollback-failed', error.path]]);
    expect((await reconciled).problems).toEqual([]);
    expect([lab.config, values()]).toEqual([before, expected]);
  });
});

describe('transaction hooks', () => {
  const phases = ['begin', 'validate', 'commit', 'end', 'abort'];
  async function labWithHook(failing) {
    const hook = Object.fromEntries(
      phases.map((phase) => [
        phase,
        () => {
          lab.dataplane.calls.push(phase);
          if (phase === failing) throw new Error('not now');
        },
      ]),
    );
    const lab = await Lab.start({ transactionHooks: [hook] });
    return lab;
  }

  test('stand around the writers, and a failure of the last changes nothing', async () => {
    const lab = await labWithHook('end');
    expect(await lab.merge(ports('a'))).toEqual(['begin', 'validate', 'create port a', 'commit', 'end']);
    expect(await lab.merge(ports('a'))).toEqual([]);
  });

  test.each([
    ['begin', ['begin', 'abort']],
    ['validate', ['begin', 'validate', 'abort']],
    ['commit', ['begin', 'validate', 'create port a', 'commit', 'delete port a', 'abort']],
  ])('can refuse at %s', async (phase, calls) => {
    const lab = await labWithHook(phase);
    await expect(lab.merge(ports('a'))).rejects.toThrow('not now');
    expect([lab.dataplane.calls, lab.config]).toEqual([calls, {}]);
  });

  test('are not told to abort what they never began', async () => {
    const aborted = [];
    const first = { begin: () => Promise.reject(new Error('not now')), abort: () => aborted.push('first') };
    const lab = await Lab.start({ transactionHooks: [first, { abort: () => aborted.push('second') }] });
    await failureOf(lab.merge(ports('a')));
    expect(aborted).toEqual(['first']);
  });

  test('see who changes what', async () => {
    let seen;
    const end = ({ user, changes }) =>
      (seen = [user, changes(model.lab.port).map(({ before, after }) => [before?.mtu, after?.mtu])]);
    const lab = await Lab.with(ports('a', 'b', 'same'), { transactionHooks: [{ end }] });
    await lab.replace({ port: [{ name: 'b', mtu: 100 }, { name: 'c' }, { name: 'same' }] });
    expect(seen).toEqual([
      'alice',
      [
        [1500, undefined],
        [1500, 100],
        [undefined, 1500],
      ],
    ]);
  });

  test('abort a dry run, which gives the steps and changes nothing', async () => {
    const lab = await labWithHook();
    const { steps } = await lab.datastore.commit(lab.edits('merge', chain), alice, { dryRun: true });
    expect(steps.map(({ kind, path, plugin }) => `${plugin} ${kind} ${path.node.name}`)).toEqual([
      'lab create port',
      'lab create bridge',
      'lab create route',
    ]);
    expect([lab.dataplane.calls, lab.config, lab.datastore.history()]).toEqual([
      ['begin', 'validate', 'abort'],
      {},
      [],
    ]);
  });
});

test('what only one instance can have is refused to a second, but can be passed on or swapped', async () => {
  const lab = await Lab.start({ writers: { port: { occupies: ({ mtu }) => `the MTU ${mtu}` } } });
  const withMtus = (mtus) => ({ port: Object.entries(mtus).map(([name, mtu]) => ({ name, mtu })) });
  const refused = (mtus) =>
    expect(lab.merge(withMtus(mtus))).rejects.toThrow(/^the MTU \d+ is taken by \/lab:lab\/port/);
  await refused({ a: 100, b: 100 });
  await lab.merge(withMtus({ a: 100, b: 200 }));
  await lab.merge(withMtus({ a: 200, b: 100 }));
  await refused({ c: 100 });
  await lab.replace(withMtus({ c: 100 }));
  await lab.agent.restart();
  await refused({ a: 100 });
  expect(await lab.merge(withMtus({ a: 200 }))).toEqual(['create port a']);
});

test('a listener that fails does not fail the commit, nor keep it from the others', async () => {
  const lab = await Lab.start();
  const [log, users] = [lab.log(), []];
  lab.datastore.onCommit(() => JSON.parse(''));
  lab.datastore.onCommit(({ session }) => users.push(session.user));
  await lab.merge(ports('a'));
  expect(users).toEqual(['alice']);
  expect(log).toContainEqual(expect.stringContaining('a listener to commits failed'));
});

test('the history says who changed what, and cuts long values short', async () => {
  const lab = await Lab.with(ports('a', 'b'));
  const tag = Array.from({ length: 600 }, (_, index) => String(1000 + index));
  await lab.replace({
    port: [
      { name: 'b', mtu: 100 },
      { name: 'c', tag },
    ],
  });
  expect(lab.datastore.history().at(-1)).toMatchObject({
    user: 'alice',
    protocol: 'test',
    editCount: 3,
    edits: [
      { operation: 'delete', path: "/lab:lab/port[name='a']" },
      { operation: 'create', path: "/lab:lab/port[name='b']/mtu", value: '100' },
      { operation: 'create', value: `${JSON.stringify({ name: 'c', tag }).slice(0, 1000)}...` },
    ],
  });
});

test('a rollback to an earlier commit reaches the dataplane', async () => {
  const lab = await Lab.with(ports('a'));
  await lab.replace(ports('b'));
  await lab.datastore.rollback(lab.datastore.history()[0].id, alice);
  expect([lab.config, lab.dataplane.calls]).toEqual([ports('a'), ['delete port b', 'create port a']]);
  await expect(lab.datastore.rollback(99, alice)).rejects.toThrow('the history has no commit 99');
});

test('a lock keeps out every other session, of any protocol, until it is released', async () => {
  const lab = await Lab.start();
  const locks = lab.agent.get(Locks);
  locks.acquire('running', alice);
  expect(() => locks.acquire('running', bob)).toThrow('running is locked by session 1 of alice');
  expect(() => locks.release('running', bob)).toThrow('locked');
  expect((await lab.agent.restconf.put('/data/lab:lab', { 'lab:lab': ports('b') })).status).toBe(409);
  expect(await lab.merge(ports('a'))).toEqual(['create port a']);
  locks.release('running', alice);
  expect((await lab.agent.restconf.put('/data/lab:lab', { 'lab:lab': ports('b') })).status).toBe(204);
});

describe('the candidate', () => {
  async function drafting(running, draft) {
    const lab = await Lab.with(running);
    const candidate = lab.agent.get(Candidate);
    await candidate.edit(lab.edits('replace', draft), alice);
    return { lab, candidate };
  }

  test('is checked and written only at its commit, and stays if that fails', async () => {
    const { lab, candidate } = await drafting({}, { bridge: chain.bridge });
    await expect(candidate.commit(alice)).rejects.toMatchObject({ appTag: 'instance-required' });
    await candidate.edit(lab.edits('merge', ports('p')), bob);
    expect([candidate.isModified, lab.dataplane.calls]).toEqual([true, []]);
    await candidate.commit(alice);
    expect([candidate.isModified, lab.dataplane.ids]).toEqual([false, ['bridge b', 'port p']]);
  });

  test('is discarded, but not past a lock', async () => {
    const { lab, candidate } = await drafting(ports('a'), ports('b'));
    lab.agent.get(Locks).acquire('candidate', alice);
    for (const attempt of [candidate.discard(bob), candidate.commit(bob), candidate.edit(() => [], bob)])
      await expect(attempt).rejects.toMatchObject({ tag: 'in-use' });
    await candidate.discard(alice);
    expect(lab.dataOf(candidate.tree)).toEqual(ports('a'));
  });

  const port = (leaves) => ({ port: [{ name: 'a', ...leaves }] });
  const rules = (text) => (text ? { filter: { rule: [...text] } } : {});
  test.each([
    ['other entries', ports('a', 'b'), ports('b', 'c'), ports('a', 'd'), ports('c', 'd')],
    ['other leaves', port({}), port({ mtu: 100 }), port({ kind: 'x' }), port({ mtu: 100, kind: 'x' })],
    ['the same leaf', port({}), port({ mtu: 100 }), port({ mtu: 200 }), port({ mtu: 100 })],
    ['the same new entry', {}, port({ mtu: 100 }), port({ kind: 'x' }), port({ mtu: 100, kind: 'x' })],
    ['a container that the candidate has emptied', ports('a'), {}, ports('a', 'b'), ports('b')],
    ['an entry that is gone', port({ kind: 'x' }), port({ kind: 'x', mtu: 100 }), {}, port({ kind: 'x', mtu: 100 })],
    ['both appending', rules('ab'), rules('abc'), rules('abd'), rules('abdc')],
    ['both beginning a list', {}, rules('cd'), rules('ab'), rules('abcd')],
    ['a deleted neighbour', rules('abc'), rules('axbc'), rules('ac'), rules('axc')],
    ['a move', rules('abc'), rules('cab'), rules('abcd'), rules('cabd')],
    ['a move of what is gone', rules('abc'), rules('cab'), rules('ab'), rules('ab')],
  ])('follows running: %s', async (_, base, draft, running, expected) => {
    const { lab, candidate } = await drafting(base, draft);
    await lab.replace(running);
    expect(lab.dataOf(candidate.tree)).toEqual(expected);
    await candidate.commit(alice);
    expect(lab.config).toEqual(expected);
  });
});
