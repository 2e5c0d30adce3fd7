import { vppInterfaces } from '@yangcomb/vpp-interfaces';
import { NatConfigFlags } from '@yangcomb/vpp/api';
import { mergeInto, replaceIn, succeeding } from '../../../../test/support/lifecycle.ts';
import { TestVpp } from '../../../../test/support/vpp.ts';
import { vppNat } from '../../src/index.ts';
import { withNat } from './site.ts';

export const plugins = [vppInterfaces, vppNat];

const inTable = (id) => (id === 0xffffffff ? '' : ` in ${id}`);

/** What VPP has, in words. Undefined while NAT44 is disabled. */
async function natIn(vpp) {
  const { interfaces, nat } = await vpp.state();
  if (nat.length === 0) return undefined;
  const [{ addresses, mappings, sides, outputs }] = nat;
  const nameOf = (index) => interfaces.find(({ swIfIndex }) => swIfIndex === index).tag.replace('yc:', '');
  return [
    ...addresses.map(({ ipAddress, vrfId }) => ipAddress + inTable(vrfId)),
    ...mappings.map(
      (each) =>
        `${each.localIpAddress}:${each.localPort}${inTable(each.vrfId)} ` +
        `to ${each.externalIpAddress}:${each.externalPort} for ${each.protocol}`,
    ),
    ...sides.flatMap(({ swIfIndex, flags }) =>
      ['inside', 'outside']
        .filter((side) => flags & NatConfigFlags[side])
        .map((side) => `${nameOf(swIfIndex)} ${side}`),
    ),
    ...outputs.map(({ swIfIndex }) => `${nameOf(swIfIndex)} output`),
  ].sort();
}

export async function start(prepare) {
  const vpp = await TestVpp.start();
  await prepare?.(vpp);
  const agent = await vpp.startAgent(plugins);
  const send = (parts) => mergeInto(agent, withNat(parts));
  return {
    vpp,
    agent,
    send,
    merge: (parts) => succeeding(send(parts)),
    replace: (parts) => succeeding(replaceIn(agent, withNat(parts))),
    nat: () => natIn(vpp),
    operational: async (path) => (await agent.restconf.get(`/ds/ietf-datastores:operational/${path}`)).json,
  };
}
