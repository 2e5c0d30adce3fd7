import { at, RpcError, type Context, type Instance, type Path } from '@yangcomb/core';
import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import { L2PortType } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase } from 'inversify';
import { bridgeDomains, ianaIfTypeIdentities, interfaces, v3poIdentities, type L2 } from '../generated/model.ts';
import { isLocal0 } from '../kinds/physical.ts';
import { BridgeDomainNames } from './bridge-domain-names.ts';
import { PortModes } from './port-modes.ts';
import { isSwitching, macOf, portCalled, requirePort } from './ports.ts';

/** VPP would crash. */
const bviWithoutMac = 'an interface without a MAC address cannot be a bridged-virtual-interface';

/** VPP would accept it, and crash at the first frame. */
function refuseGre(name: string, context: Context): void {
  if (context.config(at(interfaces.interface.type, { name })) !== v3poIdentities.greTunnel) return;
  throw new Error('a GRE tunnel carries IP, and cannot switch frames');
}

/** Bridges or cross-connects the entries of a list: interfaces, or sub-interfaces. */
@injectable()
export abstract class InterconnectionWriter implements WriterCustomizer<L2> {
  abstract readonly path: Path<L2>;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaceNames: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domainNames: BridgeDomainNames,
    @inject(PortModes) private readonly modes: PortModes,
  ) {}

  validate(l2: L2, context: ValueContext): void {
    if (!isSwitching(l2)) throw new Error('l2 needs a bridge-domain or an xconnect-outgoing-interface');
    refuseGre(this.nameIn(context), context);
    if (l2.xconnectOutgoingInterface === undefined) return;
    requirePort(l2.xconnectOutgoingInterface, context);
    refuseGre(l2.xconnectOutgoingInterface, context);
  }

  occupies({ bridgeDomain, bridgedVirtualInterface }: L2): string | undefined {
    return bridgedVirtualInterface ? `the role of BVI in ${JSON.stringify(bridgeDomain)}` : undefined;
  }

  /** On the peer and not on its `l2`, so that two can point at each other. */
  dependsOn({ xconnectOutgoingInterface: peer }: L2, context: ValueContext): Instance[] {
    return peer === undefined ? [] : [portCalled(peer, context).entry];
  }

  async create(l2: L2, context: WriteContext): Promise<void> {
    const port = await this.interfaceNames.require(this.nameIn(context), context);
    if (l2.xconnectOutgoingInterface === undefined) return this.join(port, l2, context);
    const peer = await this.interfaceNames.require(l2.xconnectOutgoingInterface, context);
    await this.modes.connect(port.swIfIndex, peer.swIfIndex);
  }

  async delete(_l2: L2, context: WriteContext): Promise<void> {
    const port = await this.interfaceNames.find(this.nameIn(context), context);
    if (port) await this.modes.route(port.swIfIndex);
  }

  protected abstract nameIn(context: Context): string;

  private async join(port: InterfaceDetails, l2: L2, context: WriteContext): Promise<void> {
    const { bridgeDomain: name = '', splitHorizonGroup: shg, bridgedVirtualInterface: isBvi } = l2;
    // Asked first, because joining a domain that is gone would create one.
    const { bdId } = await this.domainNames.require(name, context);
    if (isBvi) {
      const physAddress = await macOf(port, this.vpp, context);
      if (physAddress === undefined) throw new Error(bviWithoutMac);
      if (context.config(at(bridgeDomains.bridgeDomain.l2FibTable.l2FibEntry, { name }, { physAddress }))) {
        throw new RpcError('in-use', "the domain has an l2-fib-entry for this BVI's address, which VPP would replace");
      }
      // VPP refuses a second BVI only when it has begun to bridge it.
      context.onFailure(() => this.modes.route(port.swIfIndex));
    }
    const portType = isBvi ? L2PortType.bvi : L2PortType.normal;
    await this.modes.bridge(port.swIfIndex, { bdId, shg, portType });
  }
}

@injectable()
@injectFromBase()
export class InterfaceL2Writer extends InterconnectionWriter {
  readonly path = interfaces.interface.l2;

  override validate(l2: L2, context: ValueContext): void {
    const entry = context.ancestor(interfaces.interface);
    if (entry.type === ianaIfTypeIdentities.l2vlan) {
      throw new Error("a sub-interface has its l2 under its parent's sub-interfaces");
    }
    if (l2.bridgedVirtualInterface && isLocal0(entry)) throw new Error(bviWithoutMac);
    super.validate(l2, context);
  }

  protected nameIn(context: Context): string {
    return context.key(interfaces.interface).name;
  }
}
