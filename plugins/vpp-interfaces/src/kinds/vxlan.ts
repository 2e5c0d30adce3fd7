import type { State, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { entryOf, InterfaceNames, Retval, Vpp, VppError, type ReplyOf } from '@yangcomb/vpp';
import { vxlanAddDelTunnelV3, vxlanTunnelV2Dump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { randomInt } from 'node:crypto';
import { interfaces, v3poIdentities, type Vxlan } from '../generated/model.ts';
import { noMacAddress, type Found, type InterfaceKind } from './kind.ts';

type Tunnel = ReplyOf<typeof vxlanTunnelV2Dump>;

const vxlanPort = 4789;

/** The arcs out of VPP's VXLAN input nodes. The NSH plugin adds the second. */
const decapIndexes = new Map<string, number>([
  [v3poIdentities.l2Input, 1],
  [v3poIdentities.nshProxy, 2],
]);

const isIpv6 = (address: string): boolean => address.includes(':');
const isMulticast = (address: string): boolean => /^(22[4-9]\.|23\d\.|ff[\da-f]{2}:)/.test(address);
const isTakenForIpv4 = (address: string): boolean => /^::([\da-f]+:)?[\da-f]*$/.test(address);

const identityOf = ({ src, dst, vni, encapVrfId = 0 }: State<Vxlan> = {}): string =>
  [src, dst, vni, encapVrfId].join(' ');

const tunnelOf = ({ vpp, details, context }: Found): Promise<Tunnel | undefined> =>
  entryOf(vpp, vxlanTunnelV2Dump, details.swIfIndex, context);

const toModel = ({ srcAddress, dstAddress, vni, encapVrfId, decapNextIndex }: Tunnel): State<Vxlan> => ({
  src: srcAddress,
  dst: dstAddress,
  vni,
  encapVrfId,
  decapNext: [...decapIndexes].find(([, index]) => index === decapNextIndex)?.[0],
});

/** Undefined for a tunnel with something that the model has no leaf for. */
async function configurationOf(found: Found): Promise<State<Vxlan> | undefined> {
  const tunnel = await tunnelOf(found);
  if (tunnel?.srcPort !== vxlanPort || tunnel.dstPort !== vxlanPort || isMulticast(tunnel.dstAddress)) return undefined;
  const model = toModel(tunnel);
  const isL3 = found.details.l2Address === noMacAddress;
  return isL3 || model.decapNext === undefined || tunnel.vni > 0xffffff ? undefined : model;
}

export const vxlan: InterfaceKind = {
  type: v3poIdentities.vxlanTunnel,

  includes: ({ interfaceDevType }) => interfaceDevType === 'VXLAN',

  async read(found) {
    const tunnel = await tunnelOf(found);
    return { vxlan: tunnel && { ...toModel(tunnel), vni: tunnel.vni & 0xffffff } };
  },

  async initialize(found, configured) {
    const tunnel = await configurationOf(found);
    const isTableLeftOut = tunnel?.encapVrfId === 0 && configured && configured.vxlan?.encapVrfId === undefined;
    return tunnel && { vxlan: isTableLeftOut ? { ...tunnel, encapVrfId: undefined } : tunnel };
  },

  matches: async (found, configured) => identityOf(await configurationOf(found)) === identityOf(configured.vxlan),

  validate: (configured) => requireEnds(configured.vxlan),

  fingerprint: (configured) => identityOf(configured.vxlan),
};

function requireEnds(tunnel: Vxlan | undefined): asserts tunnel is Vxlan & { src: string; dst: string } {
  if (tunnel?.src === undefined || tunnel.dst === undefined || tunnel.vni === undefined) {
    throw new Error('a VXLAN tunnel needs the container "v3po:vxlan", with src, dst and vni');
  }
}

/** VPP cannot change a tunnel, so there is no `update`. */
@injectable()
export class VxlanWriter implements WriterCustomizer<Vxlan> {
  readonly path = interfaces.interface.vxlan;
  readonly before = [interfaces.interface];

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate(tunnel: Vxlan): void {
    requireEnds(tunnel);
    const { src, dst } = tunnel;
    if (isIpv6(src) !== isIpv6(dst)) throw new Error('src and dst must both be IPv4, or both IPv6');
    if (isMulticast(dst)) throw new Error('dst cannot be a multicast group: the model has no leaf for its interface');
    if ([src, dst].some(isTakenForIpv4)) throw new Error('VPP would take an address in ::/96 for an IPv4 address');
    if (!decapIndexes.has(tunnel.decapNext)) throw new Error(`decap-next cannot be ${tunnel.decapNext}`);
  }

  /** VPP tells IPv6 tunnels apart without their source. */
  occupies({ src, dst = '', vni, encapVrfId = 0 }: Vxlan): string {
    return `the VNI ${String(vni)} ${isIpv6(dst) ? '' : `from ${String(src)} `}to ${dst} in table ${encapVrfId}`;
  }

  async create(tunnel: Vxlan, context: WriteContext): Promise<void> {
    await this.names.create(context.key(interfaces.interface).name, context, async () => {
      const swIfIndex = await this.add(tunnel);
      context.onFailure(() => this.send(tunnel, false));
      return swIfIndex;
    });
  }

  /** VPP deletes by the ends, and after a failed undo the configured ones may be another tunnel's. */
  delete(_tunnel: Vxlan, context: WriteContext): Promise<void> {
    return this.names.delete(context.key(interfaces.interface).name, context, async (swIfIndex) => {
      const actual = await entryOf(this.vpp, vxlanTunnelV2Dump, swIfIndex);
      if (!actual) throw new Error('VPP has another type of interface under this name');
      await this.vpp.call(vxlanAddDelTunnelV3, { ...actual, isAdd: false });
    });
  }

  /** VPP numbers a tunnel by its slot, and fails again and again if somebody has picked that number for another. */
  private add(tunnel: Vxlan): Promise<number> {
    return this.send(tunnel, true).catch((error: unknown) => {
      if (!(error instanceof VppError && error.retval === Retval.INSTANCE_IN_USE)) throw error;
      return this.send(tunnel, true, randomInt(2 ** 24, 2 ** 31));
    });
  }

  private async send(
    { src, dst, vni, encapVrfId, decapNext }: Vxlan,
    isAdd: boolean,
    instance?: number,
  ): Promise<number> {
    const request = { srcAddress: src, dstAddress: dst, vni, encapVrfId, decapNextIndex: decapIndexes.get(decapNext) };
    return (await this.vpp.call(vxlanAddDelTunnelV3, { ...request, isAdd, instance })).swIfIndex;
  }
}
