import { InstancePath } from '@yangcomb/data';
import { describe, expect, jest, test } from '@jest/globals';
import { Logger } from '@yangcomb/core';
import { Datastore, Startup } from '@yangcomb/core/host';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { alice, failureOf, Lab, startAgent } from './support/lab.ts';
import { pluginOf } from './support/plugin.ts';

const ports = (...names) => ({ port: names.map((name) => ({ name })) });

describe('the mode', () => {
  test('init starts empty, removes what was ours, and adopts nothing', async () => {
    const lab = await Lab.with({ ...ports('a'), zone: [{ name: 'z' }] });
    lab.dataplane.add('port foreign', { name: 'foreign' });
    await lab.agent.restart({ 'startup.mode': 'init' });
    expect([lab.config, lab.dataplane.ids]).toEqual([{}, ['port foreign']]);
  });

  test('none keeps running, and leaves the dataplane untouched until it is asked', async () => {
    const data = { ...ports('a'), zone: [{ name: 'z' }] };
    const lab = await Lab.with(data);
    lab.dataplane.restart();
    await lab.agent.restart({ 'startup.mode': 'none' });
    expect([lab.config, lab.dataplane.calls]).toEqual([data, []]);
    await lab.reconciler.reconcile();
    expect(lab.dataplane.ids).toEqual(['port a', 'zone z']);
  });

  test('startup begins as running was, and then goes back to what was last saved', async () => {
    const lab = await Lab.with(ports('a'));
    const restart = () => lab.agent.restart({ 'startup.mode': 'startup' });
    await restart();
    await lab.merge(ports('b'));
    const warn = jest.spyOn(Logger.prototype, 'warn');
    await restart();
    expect([lab.config, lab.dataplane.ids]).toEqual([ports('a'), ['port a']]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('running begins as startup')]]);
    warn.mockRestore();

    const startup = lab.agent.get(Startup);
    const replace = (data) => {
      const content = lab.treeOf(data);
      return startup.edit(() => [{ operation: 'replace', path: InstancePath.root(content.schema), content }], alice);
    };
    await expect(replace({ port: [{ name: 'c', mtu: 1 }] })).rejects.toThrow('too small');
    await replace({ zone: [{ name: 'z' }] });
    await restart();
    expect(lab.dataplane.ids).toEqual(['zone z']);
  });
});

describe('startup.merge', () => {
  const fileWith = (text) => join(temporaryFolder({ extra: text }), 'extra');

  test.each([
    JSON.stringify({ 'lab:lab': ports('b') }),
    '<config><lab xmlns="urn:lab"><port><name>b</name></port></lab></config>',
  ])('adds %s', async (text) => {
    const lab = await Lab.with(ports('a'));
    await lab.agent.restart({ 'startup.merge': fileWith(text) });
    expect([lab.config, lab.dataplane.calls]).toEqual([ports('a', 'b'), ['create port b']]);
  });

  test.each([
    ['{"lab:lab":{"typo":1}}', 'cannot merge'],
    ['{"lab:lab":{"tunnel":[{"name":"t"}]}}', 'is not valid'],
  ])('stops the agent for %s, and changes nothing', async (text, message) => {
    const lab = await Lab.with(ports('a'));
    const file = fileWith(text);
    const error = await failureOf(lab.agent.restart({ 'startup.merge': file }));
    for (const part of [file, message]) expect(error.message).toContain(part);
    await lab.agent.restart();
    expect(lab.config).toEqual(ports('a'));
  });
});

describe('a checkpoint', () => {
  test('is gone back to at a restart, in the dataplane too, however short the history', async () => {
    const before = { ...ports('a'), zone: [{ name: 'z', level: 1 }], filter: { rule: ['x', 'y'] } };
    const lab = await Lab.with(before, { settings: { 'store.history': 1 } });
    const zone = [{ name: 'z', level: 2 }, { name: 'new' }];
    await lab.replace({ ...ports('b'), zone, filter: { rule: ['y', 'x'] } }, { checkpoint: 'set' });
    await lab.merge({ tunnel: [{ name: 't', remote: 'x' }] }, { checkpoint: 'set' });
    await lab.merge(ports('c'));
    await lab.agent.restart();
    expect([lab.config, lab.dataplane.ids]).toEqual([before, ['filter 0', 'port a', 'zone z']]);
    expect(lab.dataplane.objects.get('zone z').value).toEqual({ level: 1 });

    await lab.merge(ports('d'));
    await lab.agent.restart();
    expect(lab.config).toMatchObject(ports('a', 'd'));
  });

  test('is cleared by a commit that changes nothing', async () => {
    const lab = await Lab.start();
    await lab.merge(ports('a'), { checkpoint: 'set' });
    await lab.merge({}, { checkpoint: 'clear' });
    await lab.agent.restart();
    expect(lab.config).toEqual(ports('a'));
  });
});

describe('when a module changes', () => {
  const clock = (revision, body) => ({
    'yang.modules': [
      temporaryFolder({
        'clock.yang': `module clock { namespace urn:clock; prefix c; revision ${revision}; container clock { ${body} } }`,
      }),
    ],
  });
  const period = 'leaf period { type uint32; }';
  const step = (to, change) => ({
    module: 'clock',
    to,
    upgrade: (data) => data['clock:clock'] && change(data['clock:clock']),
  });
  const read = async (agent) => (await agent.restconf.get('/data/clock:clock')).json['clock:clock'];

  async function storedWith(upgrades, settings) {
    const agent = await startAgent([pluginOf({ name: 'clock', upgrades })], {
      ...clock('2020-01-01', period),
      ...settings,
    });
    for (const value of [1, 2]) await agent.restconf.put('/data/clock:clock', { 'clock:clock': { period: value } });
    return agent;
  }

  const steps = [
    step('2022-01-01', (data) => (data.period += 1)),
    step('2021-01-01', (data) => (data.period *= 1000)),
    step('2020-01-01', (data) => (data.period = 0)),
    step('2023-01-01', (data) => (data.period = 0)),
  ];

  test('the steps between the two revisions run once, oldest first', async () => {
    const agent = await storedWith(steps);
    for (let round = 0; round < 2; round++) {
      await agent.restart(clock('2022-01-01', period));
      expect(await read(agent)).toEqual({ period: 2001 });
    }
  });

  test('they upgrade the startup datastore too, even while it is not in use', async () => {
    const agent = await storedWith(steps);
    await agent.restart({ 'startup.mode': 'startup' });
    await agent.restart(clock('2021-01-01', period));
    await agent.restart({ ...clock('2021-01-01', period), 'startup.mode': 'startup' });
    expect(await read(agent)).toEqual({ period: 2000 });
  });

  test('there is no going back to a commit whose values meant something else', async () => {
    const agent = await storedWith(steps);
    await agent.restart(clock('2021-01-01', period));
    const datastore = agent.get(Datastore);
    await expect(datastore.rollback(datastore.history()[0].id, alice)).rejects.toThrow('older than an upgrade');
  });

  test.each([
    ['data no longer fits', clock('2020-06-01', 'leaf period { type boolean; }'), '/clock:clock/period'],
    [
      'data is no longer valid',
      clock('2020-06-01', 'leaf period { type uint32; must ". > 5"; }'),
      '/clock:clock/period',
    ],
    ['the module is gone', { 'yang.modules': [] }, 'clock'],
    ['a step fails', clock('2021-01-01', period), 'the step to clock@2021-01-01 failed'],
  ])('the agent stops if %s; nothing is lost, and the way out works', async (_, changed, detail) => {
    const agent = await storedWith([step('2021-01-01', () => JSON.parse(''))]);
    const history = agent.get(Datastore).history();
    expect(await failureOf(agent.restart(changed))).toMatchObject({
      name: 'StartupError',
      message: expect.stringContaining('-o startup.mode=init'),
      details: [expect.stringContaining(detail)],
    });

    await agent.restart();
    expect([await read(agent), agent.get(Datastore).history()]).toEqual([{ period: 2 }, history]);
    await agent.restart({ ...changed, 'startup.mode': 'init' });
    await agent.restart(changed);
    expect(agent.get(Datastore).running.isEmpty).toBe(true);
  });
});
