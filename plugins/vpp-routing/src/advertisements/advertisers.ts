import { RpcError, type ReadContext, type WriteContext } from '@yangcomb/core';
import { entryOf, InterfaceNames, Vpp, type ReplyOf } from '@yangcomb/vpp';
import { swInterfaceIp6ndRaDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces } from '../generated/model.ts';

export type Advertiser = ReplyOf<typeof swInterfaceIp6ndRaDump>;

export const advertisements = interfaces.interface.ipv6.ipv6RouterAdvertisements;

/** Finds what VPP advertises on the interface that is being read or written. */
@injectable()
export class Advertisers {
  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  /** Undefined unless it is an Ethernet interface with IPv6 enabled. */
  async find(context: ReadContext | WriteContext): Promise<Advertiser | undefined> {
    const { name } = context.key(interfaces.interface);
    const details = await ('cached' in context ? this.names.get(name, context) : this.names.find(name, context));
    return details && entryOf(this.vpp, swInterfaceIp6ndRaDump, details.swIfIndex, context);
  }

  async require(context: WriteContext): Promise<Advertiser> {
    const { swIfIndex } = await this.names.require(context.key(interfaces.interface).name, context);
    const advertiser = await entryOf(this.vpp, swInterfaceIp6ndRaDump, swIfIndex);
    if (advertiser) return advertiser;
    throw new RpcError('operation-not-supported', 'VPP advertises only on an Ethernet interface with IPv6 enabled');
  }
}
