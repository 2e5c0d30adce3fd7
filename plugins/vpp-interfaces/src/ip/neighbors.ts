import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Retval, tolerating, Vpp } from '@yangcomb/vpp';
import { ipNeighborAddDel, IpNeighborFlags } from '@yangcomb/vpp/api';
import { inject, injectable, type Newable } from 'inversify';
import { noMacAddress } from '../kinds/kind.ts';
import type { FamilyNodes, Holder, Neighbor } from './holder.ts';

export function neighborWriter(holder: Holder, { neighbor }: FamilyNodes): Newable<WriterCustomizer<Neighbor>> {
  @injectable()
  class NeighborWriter implements WriterCustomizer<Neighbor> {
    readonly path = neighbor;

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceNames) private readonly names: InterfaceNames,
    ) {}

    validate({ linkLayerAddress }: Neighbor, context: ValueContext): void {
      holder.validate?.(context);
      if (linkLayerAddress?.length !== noMacAddress.length) throw new Error('link-layer-address must have six octets');
    }

    async create({ ip: ipAddress, linkLayerAddress: macAddress }: Neighbor, context: WriteContext): Promise<void> {
      const { swIfIndex } = await this.names.require(holder.nameIn(context), context);
      const entry = { swIfIndex, ipAddress, macAddress, flags: IpNeighborFlags.static };
      await this.vpp.call(ipNeighborAddDel, { isAdd: true, neighbor: entry });
    }

    update(_before: Neighbor, after: Neighbor, context: WriteContext): Promise<void> {
      return this.create(after, context);
    }

    async delete({ ip: ipAddress }: Neighbor, context: WriteContext): Promise<void> {
      const details = await this.names.find(holder.nameIn(context), context);
      if (!details) return;
      await this.vpp
        .call(ipNeighborAddDel, { isAdd: false, neighbor: { swIfIndex: details.swIfIndex, ipAddress } })
        .catch(tolerating(Retval.NO_SUCH_ENTRY));
    }
  }
  return NeighborWriter;
}
