import type { ReadContext } from '@yangcomb/core';
import { Retval, tolerating, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import type { AddressFamily } from './table-references.ts';

/** What an interface has of one address family. */
export interface Link {
  readonly addresses: readonly { readonly ip: string; readonly prefixLength: number }[];
  readonly neighbors: readonly { readonly ip: string; readonly linkLayerAddress: string; readonly isStatic: boolean }[];
  /** For IPv6, while that is enabled. */
  readonly linkLocal: string | undefined;
}

/** Asks VPP about an interface's addresses and neighbours, once for all the readers of a request. */
@injectable()
export class Links {
  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  of({ swIfIndex }: InterfaceDetails, family: AddressFamily, context: ReadContext): Promise<Link> {
    return context.cached(`${family} of interface ${swIfIndex}`, () => this.load(swIfIndex, family === 'ipv6'));
  }

  private async load(swIfIndex: number, isIpv6: boolean): Promise<Link> {
    const { vpp } = this;
    const [addresses, neighbors, linkLocal] = await Promise.all([
      vpp.dump(api.ipAddressDump, { swIfIndex, isIpv6 }),
      vpp.dump(api.ipNeighborDump, { swIfIndex, af: isIpv6 ? api.AddressFamily.ip6 : api.AddressFamily.ip4 }),
      isIpv6
        ? vpp
            .call(api.swInterfaceIp6GetLinkLocalAddress, { swIfIndex })
            .catch(tolerating(Retval.IP6_NOT_ENABLED, Retval.INVALID_SW_IF_INDEX))
        : undefined,
    ]);
    return {
      addresses: addresses.map(({ prefix }) => {
        const [ip = '', length] = prefix.split('/');
        return { ip, prefixLength: Number(length) };
      }),
      neighbors: neighbors.map(({ neighbor: { ipAddress, macAddress, flags } }) => ({
        ip: ipAddress,
        linkLayerAddress: macAddress,
        isStatic: (flags & api.IpNeighborFlags.static) !== 0,
      })),
      linkLocal: linkLocal?.ip,
    };
  }
}
