import { expect, test } from '@jest/globals';
import { Notifications } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { EventEmitter, once } from 'node:events';
import { deadSocket, vhost } from './support/devices.ts';
import { interfacePath, longName, loopback, start } from './support/network.ts';

/** `until` waits for a notification, written as its name and its leaves, and returns those since the last call. */
async function subscribe(agent) {
  const arrivals = new EventEmitter();
  const received = [];
  const unsubscribe = await agent.get(Notifications).subscribe({
    name: 'test',
    stream: 'honeycomb',
    deliver({ node, content }) {
      received.push([node.name, ...node.dataChildren.map((leaf) => content.item(leaf))].join(' '));
      arrivals.emit('arrival');
    },
    ended: (error) => arrivals.emit('error', error),
  });
  async function until(wanted) {
    while (!received.includes(wanted)) await once(arrivals, 'arrival');
    return received.splice(0);
  }
  return { until, unsubscribe };
}

test('an interface is reported under our name from its creation to its deletion', async () => {
  const { vpp, agent, merge, remove } = await start();
  const { until } = await subscribe(agent);
  const expectOnly = async (wanted) => expect(await until(wanted)).toEqual([wanted]);

  await merge([loopback(longName, { enabled: false })]);
  await expectOnly(`interface-change ${longName} down down`);
  await vpp.cli('set interface state loop0 up');
  await expectOnly(`interface-change ${longName} up up`);
  await vpp.cli('set interface state loop0 down');
  await expectOnly(`interface-change ${longName} down down`);
  await remove(interfacePath(longName));
  await expectOnly(`interface-deleted ${longName}`);
});

test('an index that is reused in one burst is reported as two interfaces', async () => {
  const { vpp, agent, merge } = await start();
  await merge([loopback('ours', { enabled: false })]);
  const { until } = await subscribe(agent);
  await vpp.cli('delete loopback interface intfc loop0\ncreate loopback interface');
  const theirs = 'interface-change loop0 down down';
  expect(await until(theirs)).toEqual(['interface-deleted ours', theirs]);
});

test("an interface with the user's tag is reported under its name, and a newcomer on its index is not", async () => {
  const { vpp, agent, merge, indexes } = await start();
  const first = await subscribe(agent);
  await merge([vhost('vm', { tag: 'port', 'device-instance': 5 }, { enabled: false })]);
  expect(await first.until('interface-change vm down down')).toHaveLength(1);
  first.unsubscribe();

  await agent.restart();
  const { until } = await subscribe(agent);
  const swIfIndex = (await indexes())['interface-context vm'];
  await vpp.client.call(api.swInterfaceSetFlags, { swIfIndex, flags: api.IfStatusFlags.adminUp });
  expect(await until('interface-change vm up down')).toHaveLength(1);

  const newcomer = { sockFilename: deadSocket('theirs'), tag: 'port', renumber: true, customDevInstance: 5 };
  await Promise.all([
    vpp.client.call(api.deleteVhostUserIf, { swIfIndex }),
    vpp.client.call(api.createVhostUserIfV2, newcomer),
  ]);
  expect(await until('interface-change VirtualEthernet0/0/5 down down')).toContain('interface-deleted vm');
});

test('VPP is asked for events only while somebody listens, and again after it has restarted', async () => {
  const { vpp, agent } = await start();
  expect(vpp.proxy.requests).not.toContain('want_interface_events');
  (await subscribe(agent)).unsubscribe();
  const { until } = await subscribe(agent);

  await vpp.restart(agent);
  // Resolves once the producer has been restarted.
  await subscribe(agent);
  await vpp.cli('set interface state local0 up');
  expect(await until('interface-change local0 up down')).toHaveLength(1);
});
