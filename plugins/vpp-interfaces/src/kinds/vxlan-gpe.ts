import type { State, WriterCustomizer } from '@yangcomb/core';
import { entryOf, type ReplyOf } from '@yangcomb/vpp';
import { vxlanGpeAddDelTunnelV2, vxlanGpeTunnelV2Dump } from '@yangcomb/vpp/api';
import { injectable, injectFromBase } from 'inversify';
import { interfaces, v3poIdentities, type VxlanGpe } from '../generated/model.ts';
import { isIpv6, maxVni, tunnelKind, TunnelWriter, type Encapsulation } from './tunnel.ts';

const port = 4790;

/** By their number in the header. */
const protocols: readonly VxlanGpe['nextProtocol'][] = [undefined, 'ipv4', 'ipv6', 'ethernet', 'nsh'];

/** What VPP would accept, and then get wrong. */
function faultOf({ local, nextProtocol, decapVrfId }: State<VxlanGpe>): string | undefined {
  if (isIpv6(local)) return 'local and remote must be IPv4, as VPP garbles what it sends over IPv6';
  // It takes the number for a position among its tables, and does not check that.
  if (decapVrfId && nextProtocol !== 'ipv4') return 'decap-vrf-id must be 0 unless next-protocol is ipv4';
  return undefined;
}

const encapsulation: Encapsulation<VxlanGpe, ReplyOf<typeof vxlanGpeTunnelV2Dump>> = {
  type: v3poIdentities.vxlanGpeTunnel,
  deviceType: 'VXLAN_GPE',
  container: 'vxlanGpe',
  ends: ['local', 'remote'],
  required: ['vni', 'nextProtocol'],
  needs: 'a VXLAN-GPE tunnel needs the container "v3po:vxlan-gpe", with local, remote, vni and next-protocol',
  tables: ['encapVrfId', 'decapVrfId'],

  lookUp: (vpp, swIfIndex, context) => entryOf(vpp, vxlanGpeTunnelV2Dump, swIfIndex, context),

  toModel: ({ local, remote, vni, protocol, encapVrfId, decapVrfId }) => ({
    local,
    remote,
    vni: vni & maxVni,
    nextProtocol: protocols[protocol],
    encapVrfId,
    decapVrfId,
  }),

  isDescribable: ({ localPort, remotePort, vni }, _details, model) =>
    localPort === port && remotePort === port && vni <= maxVni && !!model.nextProtocol && !faultOf(model),

  async add(vpp, { nextProtocol, ...rest }) {
    const request = { ...rest, protocol: protocols.indexOf(nextProtocol), mcastSwIfIndex: 0xffffffff };
    return (await vpp.call(vxlanGpeAddDelTunnelV2, request)).swIfIndex;
  },

  // The tables do not tell tunnels apart, and one that is gone would have the request refused.
  remove: (vpp, entry) => vpp.call(vxlanGpeAddDelTunnelV2, { ...entry, encapVrfId: 0, decapVrfId: 0, isAdd: false }),
};

export const vxlanGpe = tunnelKind(encapsulation);

@injectable()
@injectFromBase()
export class VxlanGpeWriter extends TunnelWriter<VxlanGpe> implements WriterCustomizer<VxlanGpe> {
  readonly path = interfaces.interface.vxlanGpe;
  protected readonly encapsulation = encapsulation;

  occupies({ local = '', remote = '', vni }: VxlanGpe): string {
    return `the VXLAN-GPE VNI ${String(vni)} from ${local} to ${remote}`;
  }

  protected override check(tunnel: VxlanGpe): void {
    const fault = faultOf(tunnel);
    if (fault) throw new Error(fault);
  }
}
