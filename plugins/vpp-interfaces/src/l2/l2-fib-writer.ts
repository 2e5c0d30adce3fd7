import { RpcError, type Instance, type ValueContext, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { entryOf, InterfaceNames, Retval, tolerating, Vpp } from '@yangcomb/vpp';
import { l2fibAddDel, swInterfaceDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { bridgeDomains, v3poIdentities, type L2FibEntry } from '../generated/model.ts';
import { BridgeDomainNames, type DomainDetails } from './bridge-domain-names.ts';
import { macOf, portCalled, requirePort, requireSixOctets } from './ports.ts';

const none = 0xffffffff;

/** Wherever it leads, since learning may have moved it. */
export async function removeFibEntry(vpp: Vpp, bdId: number, mac: string): Promise<void> {
  await vpp.call(l2fibAddDel, { bdId, mac, swIfIndex: 0, isAdd: false }).catch(tolerating(Retval.NO_SUCH_ENTRY));
}

@injectable()
export class L2FibWriter implements WriterCustomizer<L2FibEntry> {
  readonly path = bridgeDomains.bridgeDomain.l2FibTable.l2FibEntry;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaceNames: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domainNames: BridgeDomainNames,
  ) {}

  validate({ physAddress, action, outgoingInterface }: L2FibEntry, context: ValueContext): void {
    requireSixOctets(physAddress);
    if (action === v3poIdentities.l2FibFilter) return;
    if (outgoingInterface === undefined) throw new Error('an entry that forwards needs an outgoing-interface');
    requirePort(outgoingInterface, context);
    // VPP would take a member of any domain.
    const domain = context.config(portCalled(outgoingInterface, context).l2)?.bridgeDomain;
    if (domain !== context.key(bridgeDomains.bridgeDomain).name) {
      throw new Error(`its outgoing-interface ${JSON.stringify(outgoingInterface)} must be a member of this domain`);
    }
  }

  /** VPP keeps an entry whose port has left the domain, or is gone. */
  dependsOn({ outgoingInterface }: L2FibEntry, context: ValueContext): Instance[] {
    return outgoingInterface === undefined ? [] : [portCalled(outgoingInterface, context).l2];
  }

  async create({ physAddress, outgoingInterface, staticConfig }: L2FibEntry, context: WriteContext): Promise<void> {
    const domain = await this.domainNames.require(context.key(bridgeDomains.bridgeDomain).name, context);
    if (physAddress === (await this.bviMacOf(domain, context))) {
      throw new RpcError('in-use', "this is the address of the domain's BVI, for which VPP has an entry of its own");
    }
    const port =
      outgoingInterface === undefined ? undefined : await this.interfaceNames.require(outgoingInterface, context);
    await this.vpp.call(l2fibAddDel, {
      bdId: domain.bdId,
      mac: physAddress,
      swIfIndex: port?.swIfIndex ?? none,
      staticMac: staticConfig,
      filterMac: !port,
      bviMac: port?.swIfIndex === domain.bviSwIfIndex,
    });
  }

  update(_before: L2FibEntry, after: L2FibEntry, context: WriteContext): Promise<void> {
    return this.create(after, context);
  }

  async delete({ physAddress }: L2FibEntry, context: WriteContext): Promise<void> {
    const domain = await this.domainNames.find(context.key(bridgeDomains.bridgeDomain).name, context);
    if (domain) await removeFibEntry(this.vpp, domain.bdId, physAddress);
  }

  private async bviMacOf({ bviSwIfIndex }: DomainDetails, context: WriteContext): Promise<string | undefined> {
    if (bviSwIfIndex === none) return undefined;
    return macOf(await entryOf(this.vpp, swInterfaceDump, bviSwIfIndex), this.vpp, context);
  }
}
