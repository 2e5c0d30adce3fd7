import { expect, test } from '@jest/globals';
import { Retval } from '@yangcomb/vpp';
import { refusal, simulatorTest } from '../../../test/support/vpp.ts';
import {
  addForeign,
  bridged,
  bvi,
  interfacePath,
  loopback,
  nic,
  physical,
  start,
  tunnel,
  withMac,
} from './support/network.ts';

async function snapshot({ vpp, agent, indexes }) {
  const { interfaces, tunnels, domains } = await vpp.state();
  const sorted = (entries, key) => entries.toSorted((a, b) => a[key] - b[key]);
  return {
    configuration: (await agent.restconf.get('/config')).json,
    names: await indexes(),
    interfaces,
    tunnels,
    domains: sorted(domains, 'bdId').map((each) => ({ ...each, swIfDetails: sorted(each.swIfDetails, 'swIfIndex') })),
  };
}

/** VPP picks the index of an interface that is made again. This puts the name that is bound to it in its place. */
function withNamesForIndexes(state) {
  const names = Object.entries(state.names).filter(([key]) => key.startsWith('interface-context'));
  const nameOf = (index) => names.find(([, bound]) => bound === index)?.[0] ?? index;
  return JSON.parse(
    JSON.stringify(state, (key, value) => (/swIfIndex|^interface-context/i.test(key) ? nameOf(value) : value)),
  );
}

function refuseWrite({ proxy }, count) {
  proxy.requests = [];
  proxy.onWrite = (_name, number) => (number === count ? Retval.INVALID_VALUE : undefined);
}

test("a commit whose third call VPP refuses changes nothing, and names the path and VPP's reason", async () => {
  const network = await start();
  await addForeign(network.vpp);
  const before = await snapshot(network);
  network.vpp.proxy.requests = [];
  const reply = await network.send([
    tunnel('a'),
    tunnel('b', { vni: 2 }),
    tunnel('c', { src: '10.9.0.1', dst: '10.9.0.2', vni: 9 }),
  ]);
  expect(network.vpp.proxy.writes.slice(0, 3)).toEqual(Array(3).fill('vxlan_add_del_tunnel_v3'));
  expect(refusal(reply)).toMatchObject({
    tag: 'operation-failed',
    path: "/ietf-interfaces:interfaces/interface[name='c']/v3po:vxlan",
    message: expect.stringContaining('TUNNEL_EXIST'),
  });
  expect(await snapshot(network)).toEqual(before);
});

test('whichever call of a commit is refused, all is as it was', async () => {
  const network = await start();
  const { vpp, agent, merge } = network;
  await merge([tunnel('t', {}, bridged('old'))], [{ name: 'old' }, { name: 'kept' }]);
  const before = withNamesForIndexes(await snapshot(network));
  const replacement = {
    'ietf-interfaces:interfaces': {
      interface: [
        physical('local0'),
        tunnel('t', { vni: 2 }, { enabled: false, ...bridged('new') }),
        loopback('lo', { ...withMac('02:00:00:00:00:01'), ...bvi('kept') }),
      ],
    },
    'v3po:bridge-domains': {
      'bridge-domain': [{ name: 'new' }, { name: 'kept', learn: false, 'arp-termination': true }],
    },
  };

  const calls = 16;
  for (let count = 1; count <= calls; count++) {
    refuseWrite(vpp, count);
    const reply = await agent.restconf.put('/data', { 'ietf-restconf:data': replacement });
    expect(refusal(reply).message).toContain('INVALID_VALUE');
    expect({ count, ...withNamesForIndexes(await snapshot(network)) }).toEqual({ count, ...before });
  }
  refuseWrite(vpp, calls + 1);
  expect((await agent.restconf.put('/data', { 'ietf-restconf:data': replacement })).status).toBe(204);
});

simulatorTest('a NIC that a failed commit has bound stays up, with its MTU', async () => {
  const network = await start({ nics: [nic] });
  await network.remove(interfacePath(nic));
  await network.vpp.cli(`set interface state ${nic} up`);
  const before = await snapshot(network);
  refuseWrite(network.vpp, 4);
  const entry = physical(nic, { enabled: false, 'v3po:ethernet': { mtu: 1400 }, ...bridged('lan') });
  expect(refusal(await network.send([entry], [{ name: 'lan' }])).message).toContain('sw_interface_set_l2_bridge');
  expect(await snapshot(network)).toEqual(before);
});
