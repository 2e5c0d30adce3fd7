import type { ReadContext } from '@yangcomb/core';
import { Retval, tolerating, Vpp } from '@yangcomb/vpp';
import type { AddressFamily } from '@yangcomb/vpp-interfaces';
import { ipRouteLookupV2, ipRouteV2Dump, ipTableDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import ipaddr from 'ipaddr.js';
import type { VppRoute } from './paths.ts';

export interface Table {
  readonly family: AddressFamily;
  readonly tableId: number;
}

/** The source of the routes that clients of the binary API add. VPP's own sources have fixed numbers. */
export const apiSource = 8;

const anySource = 0;

/** That of the tables which VPP makes for its own use. */
const noId = 0xffffffff;

/** A prefix that was once an interface's subnet keeps that interface's address, whatever its source is now. */
function withoutHostBits(route: VppRoute): VppRoute {
  const { prefix } = route;
  const network = prefix.includes(':')
    ? ipaddr.IPv6.networkAddressFromCIDR(prefix).toRFC5952String()
    : ipaddr.IPv4.networkAddressFromCIDR(prefix).toString();
  return { ...route, prefix: network + prefix.slice(prefix.indexOf('/')) };
}

/** Reads VPP's tables. Of the sources that a prefix has, VPP shows only the best. */
@injectable()
export class Fib {
  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  tables(context: ReadContext): Promise<Table[]> {
    return context.cached(this, async () =>
      (await this.vpp.dump(ipTableDump)).flatMap(({ table: { tableId, isIp6 } }): Table[] =>
        tableId === noId ? [] : [{ tableId, family: isIp6 ? 'ipv6' : 'ipv4' }],
      ),
    );
  }

  routes({ family, tableId }: Table, context: ReadContext, src = anySource): Promise<VppRoute[]> {
    return context.cached(`${family} routes of source ${src} in table ${tableId}`, async () => {
      const details = await this.vpp.dump(ipRouteV2Dump, { src, table: { tableId, isIp6: family === 'ipv6' } });
      return details.map(({ route }) => withoutHostBits(route));
    });
  }

  async lookUp(tableId: number, prefix: string, match: 'exact' | 'longest'): Promise<VppRoute | undefined> {
    const reply = await this.vpp
      .call(ipRouteLookupV2, { tableId, prefix, exact: Number(match === 'exact') })
      .catch(tolerating(Retval.NO_SUCH_ENTRY, Retval.NO_SUCH_FIB));
    return reply && withoutHostBits(reply.route);
  }
}
