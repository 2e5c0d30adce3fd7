import type { WriterCustomizer } from '@yangcomb/core';
import { entryOf, type ReplyOf } from '@yangcomb/vpp';
import { vxlanAddDelTunnelV3, vxlanTunnelV2Dump } from '@yangcomb/vpp/api';
import { injectable, injectFromBase } from 'inversify';
import { interfaces, v3poIdentities, type Vxlan } from '../generated/model.ts';
import { arcTo, decapNodeAt, decapNodes } from './decap-next.ts';
import { noMacAddress } from './kind.ts';
import { isIpv6, maxVni, tunnelKind, TunnelWriter, withFreeInstance, type Encapsulation } from './tunnel.ts';

const port = 4789;

const encapsulation: Encapsulation<Vxlan, ReplyOf<typeof vxlanTunnelV2Dump>> = {
  type: v3poIdentities.vxlanTunnel,
  deviceType: 'VXLAN',
  container: 'vxlan',
  ends: ['src', 'dst'],
  required: ['vni'],
  needs: 'a VXLAN tunnel needs the container "v3po:vxlan", with src, dst and vni',
  tables: ['encapVrfId'],

  lookUp: (vpp, swIfIndex, context) => entryOf(vpp, vxlanTunnelV2Dump, swIfIndex, context),

  toModel: async ({ srcAddress, dstAddress, vni, encapVrfId, decapNextIndex }, vpp, context) => ({
    src: srcAddress,
    dst: dstAddress,
    vni: vni & maxVni,
    encapVrfId,
    decapNext: await decapNodeAt(decapNextIndex, isIpv6(dstAddress), vpp, context),
  }),

  isDescribable: ({ srcPort, dstPort, vni }, { l2Address }, { decapNext }) =>
    srcPort === port && dstPort === port && vni <= maxVni && l2Address !== noMacAddress && decapNext !== undefined,

  async add(vpp, { src, dst, vni, encapVrfId, decapNext }) {
    const decapNextIndex = await arcTo(decapNext, isIpv6(dst), vpp);
    const request = { srcAddress: src, dstAddress: dst, vni, encapVrfId, decapNextIndex };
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
    if (!decapNodes.includes(decapNext)) throw new Error(`decap-next cannot be ${decapNext}`);
  }
}
