import type { Path, ReadContext, ReaderCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import { l2XconnectDump } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase } from 'inversify';
import { interfaces, type L2 } from '../generated/model.ts';
import { isSubInterface } from '../ip/holder.ts';
import { BridgeDomainNames, type DomainDetails } from './bridge-domain-names.ts';
import { portCalled, portNameOf } from './ports.ts';
import { isFirstCall } from './sharing.ts';

function membersOf([bridgeDomain, { swIfDetails, bviSwIfIndex }]: [string, DomainDetails]): [number, L2][] {
  return swIfDetails.map(({ swIfIndex, shg }) => [
    swIfIndex,
    { bridgeDomain, splitHorizonGroup: shg, bridgedVirtualInterface: swIfIndex === bviSwIfIndex },
  ]);
}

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
    const asConfigured = isFirstCall(this, context) && (await this.inConfiguredDomain(port, context));
    if (asConfigured) return asConfigured;
    const [memberships, peers] = await context.cached(InterconnectionReader, () =>
      Promise.all([this.memberships(context), this.peers()]),
    );
    const peer = peers.get(port.swIfIndex);
    if (peer === undefined) return memberships.get(port.swIfIndex);
    return { xconnectOutgoingInterface: await portNameOf(peer, this.interfaceNames, context) };
  }

  protected abstract portIn(context: ReadContext): Promise<InterfaceDetails | undefined>;

  private async memberships(context: ReadContext): Promise<Map<number, L2>> {
    return new Map([...(await this.domainNames.list(context))].flatMap(membersOf));
  }

  /** VPP can be asked about one domain, and that is where the port usually is. */
  private async inConfiguredDomain({ swIfIndex }: InterfaceDetails, context: ReadContext): Promise<L2 | undefined> {
    const port = portCalled(await portNameOf(swIfIndex, this.interfaceNames, context), context);
    const name = context.config(port.l2)?.bridgeDomain;
    if (name === undefined) return undefined;
    const domain = await this.domainNames.find(name, context);
    return domain && new Map(membersOf([name, domain])).get(swIfIndex);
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
