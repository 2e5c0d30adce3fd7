import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { hwInterfaceSetMtu, IfType, LinkDuplex } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { ianaIfTypeIdentities, interfaces, type Ethernet, type Interface } from '../generated/model.ts';
import { noMacAddress, type InterfaceKind } from './kind.ts';

/** VPP does not say which devices are hardware, and each NIC driver has a name of its own. So these are the others. */
const softwareDevices =
  /^(Loopback|BVI|bond|pg|Pipe|tap|tuntap|af-packet|AF_XDP interface|netmap|memif|vhost-user|VXLAN(_GPE)?|GENEVE|GTPU|L2TPv3|NSH|PPPoE|Xcrw)$|LISP_GPE|[Tt]unnel/;

const defaultMtu = 9000;
const duplexes = new Map<number, Ethernet['duplex']>([
  [LinkDuplex.half, 'half'],
  [LinkDuplex.full, 'full'],
]);

const inModelRange = (mtu: number): number | undefined => (mtu >= 64 && mtu <= 9216 ? mtu : undefined);

export const isLocal0 = ({ name, type }: Interface): boolean => type === physical.type && name === 'local0';

/** NICs, and `local0`. VPP has them by itself, and they go by its names. */
export const physical: InterfaceKind = {
  type: ianaIfTypeIdentities.ethernetCsmacd,

  includes: ({ type, interfaceDevType, l2Address }) =>
    interfaceDevType === 'local' ||
    (type === IfType.hardware && l2Address !== noMacAddress && !softwareDevices.test(interfaceDevType)),

  read: ({ details }) => ({
    ethernet: { mtu: inModelRange(details.linkMtu), duplex: duplexes.get(details.linkDuplex) },
  }),

  initialize({ name, details: { interfaceName, linkMtu } }, configured) {
    if (name !== interfaceName) return undefined;
    const isChosen = configured ? configured.ethernet?.mtu !== undefined : linkMtu !== defaultMtu;
    return { ethernet: { mtu: isChosen ? inModelRange(linkMtu) : undefined } };
  },

  matches: ({ name, details }) => name === details.interfaceName,
};

@injectable()
export class EthernetWriter implements WriterCustomizer<Ethernet> {
  readonly path = interfaces.interface.ethernet;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  async create({ mtu }: Ethernet, context: WriteContext): Promise<void> {
    const former = await this.setMtu(mtu, context);
    context.undoWith((undo) => this.setMtu(former, undo));
  }

  update(_before: Ethernet, after: Ethernet, context: WriteContext): Promise<void> {
    return this.create(after, context);
  }

  delete(): void {
    // VPP does not say which MTU a device started with, so the device keeps the last one.
  }

  /** Returns the MTU that the device had. */
  private async setMtu(mtu: number | undefined, context: WriteContext): Promise<number> {
    const { swIfIndex, linkMtu } = await this.names.require(context.key(interfaces.interface).name, context);
    if (mtu !== undefined && mtu !== linkMtu) await this.vpp.call(hwInterfaceSetMtu, { swIfIndex, mtu });
    return linkMtu;
  }
}
