import { describe, expect, test } from '@jest/globals';
import { NatConfigFlags } from '@yangcomb/vpp/api';
import * as acl from '../../../plugins/vpp-acl/test/support/site.ts';
import { addressed, inTable } from '../../../plugins/vpp-interfaces/test/support/ip.ts';
import { interfacePath, tunnel } from '../../../plugins/vpp-interfaces/test/support/network.ts';
import * as lisp from '../../../plugins/vpp-lisp/test/support/site.ts';
import * as nat from '../../../plugins/vpp-nat/test/support/site.ts';
import * as routing from '../../../plugins/vpp-routing/test/support/site.ts';
import { mergeInto, replaceIn, succeeding, testLifecycle } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { TestVpp } from '../../../test/support/vpp.ts';
import { plugins } from '../src/plugins.ts';
import { factsOf } from './support/facts.ts';
import { adoptedWholeSite, joined, wholeSite } from './support/sites.ts';

async function start(data) {
  const vpp = await TestVpp.start();
  const agent = await vpp.startAgent(plugins);
  const empty = await vpp.state();
  await succeeding(mergeInto(agent, data));
  return { vpp, agent, empty };
}

describe('a tunnel in a VRF, with an address, a route, an ACL and NAT', () => {
  const customer = joined(
    nat.withNat({
      tables: [7],
      pools: [nat.pool(1, '203.0.113.8/32', nat.inVrf(7))],
      interfaces: [
        tunnel(
          'paris',
          { 'encap-vrf-id': 7 },
          { ...inTable(7), ...addressed('192.0.2.1/24'), ...nat.sides(nat.inbound) },
        ),
      ],
    }),
    routing.withInstances(
      routing.instance('blue', [routing.route('10.7.0.0/16', routing.via('paris', '192.0.2.2'))], 7),
    ),
    acl.withAcls([acl.acl('gre', [acl.accept({ ipv4: { protocol: 47 } })])], [acl.attached('paris', ['gre'])]),
  );

  async function expectAllOfIt(vpp, vni) {
    const state = await vpp.state();
    const { swIfIndex } = state.interfaces.find(({ tag }) => tag === 'yc:paris');
    expect(state).toMatchObject({
      interfaces: { length: 2 },
      tables: expect.arrayContaining([expect.objectContaining({ tableId: 7, isIp6: false })]),
      tunnels: [{ swIfIndex, vni, encapVrfId: 7 }],
      links: [{ swIfIndex, vrfId: 7, addresses: ['192.0.2.1/24'] }],
      routes: [{ tableId: 7, prefix: '10.7.0.0/16', paths: [{ swIfIndex, nh: { address: { ip4: '192.0.2.2' } } }] }],
      acls: [{ tag: 'yc:gre', r: [{ isPermit: 1, proto: 47 }] }],
      attachments: [{ swIfIndex, nInput: 1, acls: [state.acls[0].aclIndex] }],
      nat: [
        { addresses: [{ ipAddress: '203.0.113.8', vrfId: 7 }], sides: [{ swIfIndex, flags: NatConfigFlags.inside }] },
      ],
    });
  }

  test('one commit creates them all, and one deletes them all', async () => {
    const { vpp, agent, empty } = await start(customer);
    await expectAllOfIt(vpp, 1);
    await succeeding(replaceIn(agent, {}));
    expect(await vpp.state()).toEqual(empty);
  });

  test('a changed VNI keeps them all, and so does a restart of VPP', async () => {
    const { vpp, agent } = await start(customer);
    await succeeding(agent.restconf.put(`${interfacePath('paris')}/v3po:vxlan/vni`, { 'v3po:vni': 2 }));
    await expectAllOfIt(vpp, 2);
    expect((await vpp.restart(agent)).problems).toEqual([]);
    await expectAllOfIt(vpp, 2);
  });
});

describe("every plugin's site in one configuration", () => {
  const lasting = (state) => factsOf(lisp.withoutResidue(state));

  // Each plugin's own test strikes at every write, as STRIDE=1 does here.
  const stride = Number(process.env.STRIDE ?? 17);

  // Beside sub-interfaces, a map that is made again needs a restart of VPP.
  const withoutMaps = (site) => ({ ...site, 'vpp-nsh:vpp-nsh': { ...site['vpp-nsh:vpp-nsh'], 'nsh-maps': {} } });
  describe('but for the NSH maps', () =>
    testLifecycle(plugins, withoutMaps(wholeSite), withoutMaps(adoptedWholeSite), lasting, stride));

  test('with the NSH maps, it outlives the agent and VPP, and an agent without a store removes it', async () => {
    const { vpp, agent, empty } = await start(wholeSite);
    const written = factsOf(await vpp.state());

    vpp.proxy.requests = [];
    await vpp.restartAgent(agent);
    expect(vpp.proxy.writes).toEqual([]);

    expect((await vpp.restart(agent)).problems).toEqual([]);
    expect(factsOf(await vpp.state())).toEqual(written);

    await agent.stop();
    await succeeding(replaceIn(await vpp.startAgent(plugins, { 'data.dir': temporaryFolder() }), {}));
    expect(lasting(await vpp.state())).toEqual(lasting(empty));
  });
});
