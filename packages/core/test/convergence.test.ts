import { expect, test } from '@jest/globals';
import { Connections } from '@yangcomb/core/host';
import fc from 'fast-check';
import { alice, Lab, until } from './support/lab.ts';

const list = (entry) => fc.uniqueArray(entry, { selector: ({ name }) => name });
const entry = (members) =>
  fc.record({ name: fc.constantFrom('a', 'b'), ...members }, { requiredKeys: ['name'], noNullPrototype: true });
const small = fc.integer({ min: 100, max: 101 });
const anyConfig = fc
  .record({
    port: list(entry({ mtu: small, kind: fc.constant('fibre'), tag: fc.subarray(['x', 'y']) })),
    bridge: list(entry({ age: small })),
    zone: list(entry({ level: small })),
    remotes: fc.shuffledSubarray(['x', 'y']),
  })
  .map(({ port, bridge, zone, remotes }) => ({
    port,
    bridge: bridge.map((each) => ({ ...each, ...(port[0] && { uplink: port[0].name }) })),
    route: bridge.map(({ name }) => ({ name, via: name })),
    zone,
    tunnel: remotes.map((remote, index) => ({ name: `t${index}`, remote })),
  }));
const anyStep = fc.record({
  data: anyConfig,
  fault: fc.constantFrom('refuse', 'timeOut'),
  victims: fc.array(fc.nat(), { maxLength: 2 }),
  upheaval: fc.nat(19),
});

const contentOf = ({ ids, objects }) => ids.map((id) => [id, objects.get(id).value]);

test('whatever fails or restarts, the dataplane comes to what a commit without faults makes', async () => {
  const [lab, twin] = [await Lab.start(), await Lab.start()];
  const { dataplane } = lab;
  for (const { data, fault, victims, upheaval } of fc.sample(anyStep, { seed: 1, numRuns: 100 })) {
    const calls = await twin.replace(data);
    // Also the calls that undo those.
    const undoing = calls.map((call) =>
      call.replace(/^\w+/, (verb) => ({ create: 'delete', set: 'delete', delete: 'create' })[verb] ?? verb),
    );
    const faulty = victims.map((victim, index) => [calls, undoing][index][victim % calls.length]);
    for (const call of faulty) dataplane[fault](call);
    await lab.datastore.commit(lab.edits('replace', data), alice).catch(() => twin.replace(lab.config));
    for (const call of faulty) dataplane.mend(call);

    if (upheaval === 0) await lab.agent.restart();
    if (upheaval === 1) dataplane.restart();
    await until(() => lab.agent.get(Connections).all[0].isUp);
    expect((await lab.reconciler.reconcile()).problems).toEqual([]);
    expect(contentOf(dataplane)).toEqual(contentOf(twin.dataplane));
  }
});
