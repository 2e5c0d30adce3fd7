import type { WriterCustomizer } from '@yangcomb/core';
import { entryOf, type ReplyOf } from '@yangcomb/vpp';
import { vxlanAddDelTunnelV3, vxlanTunnelV2Dump } from '@yangcomb/vpp/api';
import { injectable, injectFromBase } from 'inversify';
import { interfaces, v3poIdentities, type Vxlan } from '../generated/model.ts';
import { noMacAddress } from './kind.ts';
import { isIpv6, maxVni, tunnelKind, TunnelWriter, withFreeInstance, type Encapsulation } from './tunnel.ts';

const port = 4789;

/** The arcs out of VPP's VXLAN input nodes. The NSH plugin adds the second. */
const decapIndexes = new Map<string, number>([
  [v3poIdentities.l2Input, 1],
  [v3poIdentities.nshProxy, 2],
]);

const encapsulation: Encapsulation<Vxlan, ReplyOf<typeof vxlanTunnelV2Dump>> = {
  type: v3poIdentities.vxlanTunnel,
  deviceType: 'VXLAN',
  container: 'vxlan',
  ends: ['src', 'dst'],
  required: ['vni'],
  needs: 'a VXLAN tunnel needs the container "v3po:vxlan", with src, dst and vni',
  tables: ['encapVrfId'],

  lookUp: (vpp, swIfIndex, context) => entryOf(vpp, vxlanTunnelV2Dump, swIfIndex, context),

  toModel: ({ srcAddress, dstAddress, vni, encapVrfId, decapNextIndex }) => ({
    src: srcAddress,
    dst: dstAddress,
    vni: vni & maxVni,
    encapVrfId,
    decapNext: [...decapIndexes].find(([, index]) => index === decapNextIndex)?.[0],
  }),

  isDescribable: ({ srcPort, dstPort, vni }, { l2Address }, { decapNext }) =>
    srcPort === port && dstPort === port && vni <= maxVni && l2Address !== noMacAddress && decapNext !== undefined,

  add(vpp, { src, dst, vni, encapVrfId, decapNext }) {
    const request = { srcAddress: src, dstAddress: dst, vni, encapVrfId, decapNextIndex: decapIndexes.get(decapNext) };
    return withFreeInstance((instance) => vpp.call(vxlanAddDelTunnelV3, { ...request, instance }));
  },

  remove: (vpp, entry) => vpp.call(vxlanAddDelTunnelV3, { ...entry, isAdd: false }),
};

export const vxlan = tunnelKind(encapsulation);

@injectable()
@injectFromBase()
export class VxlanWriter extends TunnelWriter<Vxlan> implements WriterCustomizer<Vxlan> {
  readonly path = interfaces.interface.vxlan;
  protected readonly encapsulation = encapsulation;

  /** VPP tells IPv6 tunnels apart without their source. */
  occupies({ src, dst = '', vni, encapVrfId = 0 }: Vxlan): string {
    return `the VNI ${String(vni)} ${isIpv6(dst) ? '' : `from ${String(src)} `}to ${dst} in table ${encapVrfId}`;
  }

  protected override check({ decapNext }: Vxlan): void {
    if (!decapIndexes.has(decapNext)) throw new Error(`decap-next cannot be ${decapNext}`);
  }
}
