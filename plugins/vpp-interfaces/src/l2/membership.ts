import type { ReadContext, ReaderCustomizer, ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { L2PortType, swInterfaceSetL2Bridge } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces, type L2 } from '../generated/model.ts';
import { noMacAddress } from '../kinds/kind.ts';
import { physical } from '../kinds/physical.ts';
import { BridgeDomainNames } from './bridge-domain-names.ts';

/** VPP would crash. */
const bviWithoutMac = 'an interface without a MAC address cannot be a bridged-virtual-interface';

@injectable()
export class MembershipWriter implements WriterCustomizer<L2> {
  readonly path = interfaces.interface.l2;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaceNames: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domainNames: BridgeDomainNames,
  ) {}

  validate({ bridgedVirtualInterface }: L2, context: ValueContext): void {
    const { name, type } = context.ancestor(interfaces.interface);
    if (bridgedVirtualInterface && type === physical.type && name === 'local0') throw new Error(bviWithoutMac);
  }

  occupies({ bridgeDomain, bridgedVirtualInterface }: L2): string | undefined {
    return bridgedVirtualInterface ? `the role of BVI in ${JSON.stringify(bridgeDomain)}` : undefined;
  }

  async create(l2: L2, context: WriteContext): Promise<void> {
    const { bridgeDomain = '', splitHorizonGroup: shg, bridgedVirtualInterface: isBvi } = l2;
    // Asked first, because joining a domain that is gone would create one.
    const [{ swIfIndex, l2Address }, { bdId }] = await Promise.all([
      this.interfaceNames.require(context.key(interfaces.interface).name, context),
      this.domainNames.require(bridgeDomain, context),
    ]);
    if (isBvi && l2Address === noMacAddress) throw new Error(bviWithoutMac);
    // VPP refuses a second BVI only when it has begun to bridge it.
    if (isBvi) context.onFailure(() => this.leave(swIfIndex));
    const portType = isBvi ? L2PortType.bvi : L2PortType.normal;
    await this.vpp.call(swInterfaceSetL2Bridge, { rxSwIfIndex: swIfIndex, bdId, shg, portType });
  }

  async delete(_l2: L2, context: WriteContext): Promise<void> {
    const details = await this.interfaceNames.find(context.key(interfaces.interface).name, context);
    if (details) await this.leave(details.swIfIndex);
  }

  private async leave(rxSwIfIndex: number): Promise<void> {
    await this.vpp.call(swInterfaceSetL2Bridge, { rxSwIfIndex, enable: false });
  }
}

/** Also the initializer. */
@injectable()
export class MembershipReader implements ReaderCustomizer<L2> {
  readonly path = interfaces.interface.l2;

  constructor(
    @inject(InterfaceNames) private readonly interfaceNames: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domainNames: BridgeDomainNames,
  ) {}

  async read(context: ReadContext): Promise<L2 | undefined> {
    const details = await this.interfaceNames.get(context.key(interfaces.interface).name, context);
    return details && (await context.cached(this, () => this.byIndex(context))).get(details.swIfIndex);
  }

  private async byIndex(context: ReadContext): Promise<Map<number, L2>> {
    const memberships = new Map<number, L2>();
    for (const [bridgeDomain, { swIfDetails, bviSwIfIndex }] of await this.domainNames.list(context)) {
      for (const { swIfIndex, shg } of swIfDetails) {
        const bridgedVirtualInterface = swIfIndex === bviSwIfIndex;
        memberships.set(swIfIndex, { bridgeDomain, splitHorizonGroup: shg, bridgedVirtualInterface });
      }
    }
    return memberships;
  }
}
