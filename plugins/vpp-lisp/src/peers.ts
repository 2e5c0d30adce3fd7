import { at, RpcError, type Context, type Instance, type WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { lispAddDelMapResolver, lispAddDelMapServer } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import type { MapResolver as Peer } from './generated/model.ts';
import { features, type WriterClass } from './subtables.ts';
import { addressesOf, isReachable, underlay } from './underlay.ts';

/**
 * VPP never returns from sending to a peer that it has no route to. So a peer comes after the underlay, and is out
 * while the address of a locator is. `sendsUnasked` is the switch with which VPP sends to it without any traffic.
 */
function peerWriter(
  path: WriterCustomizer<Peer>['path'],
  message: typeof lispAddDelMapServer,
  sendsUnasked?: Instance<boolean>,
): WriterClass<Peer> {
  @injectable()
  class PeerWriter implements WriterCustomizer<Peer> {
    readonly path = path;
    readonly after = underlay;

    constructor(@inject(Vpp) private readonly vpp: Vpp) {}

    dependsOn(_peer: Peer, context: Context): Instance[] {
      const locators = context.config(at(features.locatorSets))?.locatorSet.flatMap((set) => set.interface) ?? [];
      const addresses = locators.flatMap(({ interfaceRef }) => addressesOf(interfaceRef, context));
      return sendsUnasked ? [...addresses, sendsUnasked] : addresses;
    }

    async create({ ipAddress }: Peer, context: Context): Promise<void> {
      if (sendsUnasked && context.config(sendsUnasked) && !(await isReachable(this.vpp, ipAddress))) {
        const cause = `table 0 has no route to ${ipAddress} by an interface with an address`;
        throw new RpcError('operation-failed', `${cause}, and VPP would hang at the first Map-Register`);
      }
      await this.vpp.call(message, { ipAddress });
    }

    async delete({ ipAddress }: Peer): Promise<void> {
      await this.vpp.call(message, { ipAddress, isAdd: false });
    }
  }
  return PeerWriter;
}

export const peerWriters = [
  peerWriter(features.mapResolvers.mapResolver, lispAddDelMapResolver),
  peerWriter(features.mapServers.mapServer, lispAddDelMapServer, at(features.mapRegister.enabled)),
];
