import { describe, expect, jest, test } from '@jest/globals';
import { Notifications, Operations } from '@yangcomb/core/host';
import { decodeJson, encodeJson, encodeJsonMessage, encodeXmlMessage, messagePath } from '@yangcomb/data';
import { alice, failureOf, Lab, until } from './support/lab.ts';
import { model, pluginOf } from './support/plugin.ts';

const data = { port: [{ name: 'p' }] };

/** With `port`, the action on that port. */
async function invoke(lab, name, input, port) {
  const top = lab.root.child(lab.root.node.dataChild('lab', 'lab'));
  const parent = port ? top.child(top.node.dataChild('lab', 'port'), [port]) : lab.root;
  const [node] = parent.node.children.find((child) => child.name === name).children;
  const content = decodeJson(input, messagePath(parent, node), { withState: true });
  const output = await lab.agent.get(Operations).invoke({ parent, node, content }, alice);
  return JSON.parse(encodeJson(output, lab.datastore.schema));
}

describe('an rpc', () => {
  const labWith = (invoke, options) => Lab.with(data, { operations: [{ operation: model.ping, invoke }], ...options });

  test('gets typed input with its defaults and the client, and gives typed output', async () => {
    const handler = jest.fn(() => ({ received: 2n ** 64n - 1n }));
    expect(await invoke(await labWith(handler), 'ping', { from: 'p' })).toEqual({
      'lab:received': '18446744073709551615',
    });
    expect(handler.mock.calls).toMatchObject([[{ from: 'p', options: { count: 3 } }, { client: { user: 'alice' } }]]);
  });

  test.each([
    [{}, '/lab:ping/input/from: "from" is mandatory'],
    [{ from: 'q' }, '/lab:ping/input/from: there is no /lab/port/name with the value "q"'],
    [{ from: 'p', options: { count: 0 } }, '/lab:ping/input/options/count: the condition ". > 0" must hold'],
  ])('is not called with %j', async (input, text) => {
    const handler = jest.fn();
    expect((await failureOf(invoke(await labWith(handler), 'ping', input))).describe()).toBe(text);
    expect(handler).not.toHaveBeenCalled();
  });

  test.each([
    [() => ({}), '"received" is mandatory'],
    [() => ({ received: -1 }), 'does not fit the model'],
    [() => Promise.reject(new Error('no route')), 'cannot run the rpc: no route'],
  ])("does not blame the client for its handler's fault (%#)", async (handler, text) => {
    const error = await failureOf(invoke(await labWith(handler), 'ping', { from: 'p' }));
    expect([error.tag, error.message]).toEqual(['operation-failed', expect.stringContaining(text)]);
  });

  test('needs exactly one handler', async () => {
    await expect(invoke(await Lab.with(data), 'ping', { from: 'p' })).rejects.toMatchObject({
      tag: 'operation-not-supported',
    });
    const modules = [pluginOf({ name: 'rival', operations: [{ operation: model.ping }] })];
    await expect(labWith(() => {}, { modules })).rejects.toThrow('"lab" and "rival" both have a handler for /lab:ping');
  });

  test('runs between hooks, of which only the one before can fail it', async () => {
    const seen = [];
    let isClosed = false;
    const hook = {
      before: ({ operation, user }) =>
        isClosed ? Promise.reject(new Error('closed')) : seen.push(`${user} ${operation}`),
      after: (_, error) => Promise.reject(seen.push(`after ${error?.tag}`)),
    };
    const lab = await labWith(() => ({ received: seen.push('run') }), { operationHooks: [hook] });
    await invoke(lab, 'ping', { from: 'p' });
    isClosed = true;
    await expect(invoke(lab, 'ping', { from: 'p' })).rejects.toThrow('closed');
    expect(seen).toEqual(['alice lab:ping', 'run', 'after undefined', 'after access-denied']);
  });
});

test('an action runs on an entry that is configured or only in the dataplane, and on no other', async () => {
  const reset = ({ delay }, context) => ({ report: `${context.key(model.lab.port).name} in ${delay}` });
  const lab = await Lab.with(data, { operations: [{ operation: model.reset, invoke: reset }] });
  lab.dataplane.add('port foreign', { name: 'foreign' });
  expect(await invoke(lab, 'reset', {}, 'p')).toEqual({ 'lab:report': 'p in 5' });
  expect(await invoke(lab, 'reset', { delay: 1 }, 'foreign')).toEqual({ 'lab:report': 'foreign in 1' });
  await expect(invoke(lab, 'reset', {}, 'missing')).rejects.toMatchObject({ tag: 'data-missing' });
});

describe('notifications', () => {
  async function producing(settings) {
    const source = { life: [], alarm: (...texts) => texts.forEach((text) => source.emit(model.alarm, { text })) };
    const producer = {
      stream: { name: 'alarms', description: 'Alarms' },
      start: ({ emit }) => Object.assign(source, { emit }).life.push('start'),
      stop: () => source.life.push('stop'),
    };
    const lab = await Lab.start({ producers: [producer], settings });
    const notifications = lab.agent.get(Notifications);
    async function listen(options) {
      const got = [];
      const unsubscribe = await notifications.subscribe({
        name: 'tester',
        stream: 'alarms',
        deliver: (event) => void got.push(event.content.slots[0]),
        replayed: () => void got.push('replayed'),
        ended: (error) => got.push(error?.message ?? 'ended'),
        ...options,
      });
      return { got, unsubscribe };
    }
    return { lab, source, notifications, listen };
  }

  test('a producer runs only while somebody listens, and starts again after a reconnect', async () => {
    const { lab, source, listen } = await producing();
    expect(source.life).toEqual([]);
    const [first, second] = [await listen(), await listen({ stream: 'NETCONF' })];
    first.unsubscribe();
    lab.dataplane.restart();
    await until(() => source.life.length === 3);
    second.unsubscribe();
    await until(() => source.life.length === 4);
    expect(source.life).toEqual(['start', 'stop', 'start', 'stop']);
  });

  test("a plugin's events are on three streams, and the agent's own on NETCONF", async () => {
    const { source, notifications, listen } = await producing();
    const listeners = await Promise.all(['NETCONF', 'honeycomb', 'alarms'].map((stream) => listen({ stream })));
    source.alarm('plugin');
    notifications.emit(model.alarm, { text: 'agent' });
    expect(listeners.map(({ got }) => got)).toEqual([['plugin', 'agent'], ['plugin'], ['plugin']]);
    await expect(listen({ stream: 'other' })).rejects.toThrow('there is no stream "other"');
  });

  test('the last events are replayed before new ones, within the times asked for', async () => {
    const { source, listen } = await producing({ 'notifications.replay': 2 });
    await listen();
    source.alarm('a', 'b', 'c');
    const now = Date.now();
    await until(() => Date.now() > now);
    const all = await listen({ startTime: new Date(0) });
    const past = await listen({ startTime: new Date(0), stopTime: new Date(now) });
    const late = await listen({ startTime: new Date(now + 1) });
    source.alarm('d');
    expect([all.got, past.got, late.got]).toEqual([
      ['b', 'c', 'replayed', 'd'],
      ['b', 'c', 'replayed', 'ended'],
      ['replayed', 'd'],
    ]);
  });

  test('a subscription ends at its stop time, however far off', async () => {
    const { listen } = await producing();
    const far = await listen({ stopTime: new Date('2999-01-01') });
    const near = await listen({ stopTime: new Date(Date.now() + 20) });
    await until(() => near.got.length > 0);
    expect([near.got, far.got]).toEqual([['ended'], []]);
  });

  test('a listener that is busy gets its events in order', async () => {
    const { source, listen } = await producing();
    const steps = [];
    const deliver = async ({ content }) => steps.push(content.slots[0]) && steps.push(await 'done');
    await listen({ deliver });
    source.alarm('a', 'b');
    await until(() => steps.length === 4);
    expect(steps).toEqual(['a', 'done', 'b', 'done']);
  });

  test.each([
    ['is stuck', () => new Promise(() => {}), 'too far behind: limits.queuedNotifications is 2'],
    ['rejects', () => Promise.reject(new Error('broken pipe')), /broken pipe|behind/],
    ['throws', () => JSON.parse(''), 'JSON'],
  ])('a listener that %s is ended and logged, and delays nobody', async (_, deliver, reason) => {
    const { lab, source, listen } = await producing({ 'limits.queuedNotifications': 2 });
    const log = lab.log();
    const ended = jest.fn(() => JSON.parse(''));
    await listen({ deliver, ended });
    const { got } = await listen();
    source.alarm(...'abcde');
    expect(got).toEqual([...'abcde']);
    expect(ended.mock.calls).toMatchObject([[{ message: expect.stringMatching(reason) }]]);
    expect(log[0]).toMatch('the subscription of tester has ended');
  });

  test('one that does not fit its model is logged and dropped', async () => {
    const { lab, source, listen } = await producing();
    const [log, { got }] = [lab.log(), await listen()];
    source.emit(model.alarm, {});
    expect([got, log]).toEqual([[], ['the notification alarm is dropped: /lab:alarm/text: "text" is mandatory']]);
  });

  test('one in a list is encoded inside its ancestors, configured or not', async () => {
    const { source, listen } = await producing();
    const deliver = jest.fn();
    await listen({ deliver });
    source.emit(model.flap, { count: 2 }, { name: 'a<"' });
    const [[event]] = deliver.mock.calls;
    expect(JSON.parse(`{${encodeJsonMessage(event)}}`)).toEqual({
      'lab:lab': { port: [{ name: 'a<"', flap: { count: 2 } }] },
    });
    expect(encodeXmlMessage(event).replaceAll(/(?<!<lab) xmlns="urn:lab"/g, '')).toBe(
      '<lab xmlns="urn:lab"><port><name>a&lt;"</name><flap><count>2</count></flap></port></lab>',
    );
  });
});
