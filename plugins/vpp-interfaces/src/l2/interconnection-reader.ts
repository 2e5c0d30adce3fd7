import type { Path, ReadContext, ReaderCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import { l2XconnectDump } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase } from 'inversify';
import { interfaces, type L2 } from '../generated/model.ts';
import { isSubInterface } from '../ip/holder.ts';
import { BridgeDomainNames } from './bridge-domain-names.ts';
import { portNameOf } from './ports.ts';

/** Also the initializer. VPP cannot be asked about one port, so a request shares the dumps. */
@injectable()
export abstract class InterconnectionReader implements ReaderCustomizer<L2> {
  abstract readonly path: Path<L2>;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) protected readonly interfaceNames: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domainNames: BridgeDomainNames,
  ) {}

  async read(context: ReadContext): Promise<L2 | undefined> {
    const port = await this.portIn(context);
    if (!port) return undefined;
    const [memberships, peers] = await context.cached(InterconnectionReader, () =>
      Promise.all([this.memberships(context), this.peers()]),
    );
    const peer = peers.get(port.swIfIndex);
    if (peer === undefined) return memberships.get(port.swIfIndex);
    return { xconnectOutgoingInterface: await portNameOf(peer, this.interfaceNames, context) };
  }

  protected abstract portIn(context: ReadContext): Promise<InterfaceDetails | undefined>;

  private async memberships(context: ReadContext): Promise<Map<number, L2>> {
    const memberships = new Map<number, L2>();
    for (const [bridgeDomain, { swIfDetails, bviSwIfIndex }] of await this.domainNames.list(context)) {
      for (const { swIfIndex, shg } of swIfDetails) {
        const bridgedVirtualInterface = swIfIndex === bviSwIfIndex;
        memberships.set(swIfIndex, { bridgeDomain, splitHorizonGroup: shg, bridgedVirtualInterface });
      }
    }
    return memberships;
  }

  private async peers(): Promise<Map<number, number>> {
    const all = await this.vpp.dump(l2XconnectDump);
    return new Map(all.map(({ rxSwIfIndex, txSwIfIndex }) => [rxSwIfIndex, txSwIfIndex]));
  }
}

@injectable()
@injectFromBase()
export class InterfaceL2Reader extends InterconnectionReader {
  readonly path = interfaces.interface.l2;

  protected async portIn(context: ReadContext): Promise<InterfaceDetails | undefined> {
    const details = await this.interfaceNames.get(context.key(interfaces.interface).name, context);
    return details && !isSubInterface(details) ? details : undefined;
  }
}
