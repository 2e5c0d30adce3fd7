import { at, RpcError, UnavailableError } from '@yangcomb/core';
import type { ListReaderCustomizer, ReadContext, State, WriterCustomizer } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { ianaIfTypeIdentities as types, interfaces, interfacesState, type Interface } from '../generated/model.ts';
import { RipDaemons } from '../rip/daemons.ts';
import { addressesOf, isUp, type Family, type Link } from './host.ts';
import { Zebra } from './zebra.ts';

/** By zebra's name for the kind of device, or else for its link layer. */
const ianaTypes = new Map<string, string>([
  ['Bridge', types.bridge],
  ['Vlan', types.l2vlan],
  ['bond', types.ieee8023adLag],
  ['Vxlan', types.tunnel],
  ['GRE', types.tunnel],
  ['Ethernet', types.ethernetCsmacd],
  ['Loopback', types.softwareLoopback],
  ['PPP', types.ppp],
  ['InfiniBand', types.infiniband],
  ['IPIP Tunnel', types.tunnel],
  ['IPIP6 Tunnel', types.tunnel],
  ['IPv6-in-IPv4 SIT', types.tunnel],
  ['GRE over IP', types.tunnel],
  ['GRE over IPv6', types.tunnel],
]);

const typeOf = (link: Link): string => ianaTypes.get(link.interfaceType) ?? ianaTypes.get(link.type) ?? types.other;

/** What the kernel gives for an unknown speed, as zebra prints it. */
const isKnown = (speed: number): boolean => speed > 0 && speed < 2 ** 32 - 1;

function stateOf(name: string, link: Link): State<Interface> {
  const addresses = (family: Family): { ip: string; prefixLength: number }[] => {
    // The kernel lets an interface have one address with several lengths.
    const lengths = new Map(addressesOf(link, family).map((prefix) => prefix.split('/') as [string, string]));
    return [...lengths].map(([ip, length]) => ({ ip, prefixLength: Number(length) }));
  };
  const { mtu, mtu6 = mtu } = link;
  return {
    name,
    type: typeOf(link),
    enabled: link.administrativeStatus === 'up',
    adminStatus: link.administrativeStatus,
    operStatus: isUp(link) ? 'up' : 'down',
    ifIndex: link.index,
    physAddress: link.hardwareAddress,
    speed: isKnown(link.speed) ? BigInt(link.speed) * 1_000_000n : undefined,
    ipv4: mtu < 68 ? undefined : { mtu: Math.min(mtu, 0xffff), address: addresses('ipv4') },
    ipv6: mtu6 < 1280 ? undefined : { mtu: mtu6, address: addresses('ipv6') },
  };
}

/** The host manages its interfaces. An entry only names one, which need not exist yet, for protocols to refer to. */
@injectable()
export class HostInterfaceWriter implements WriterCustomizer<Interface> {
  readonly path = interfaces.interface;
  readonly storedOnly = [this.path.description];

  constructor(@inject(Zebra) private readonly zebra: Zebra) {}

  /** RFC 8343 has a type refused that the interface cannot have. */
  async create({ name, type }: Interface): Promise<void> {
    const link = (await this.zebra.host().catch(noneIfUnavailable))?.links.get(name);
    if (link && typeOf(link) !== type)
      throw new RpcError('invalid-value', `the host's interface of this name has the type ${typeOf(link)}`);
  }

  async update(before: Interface, after: Interface): Promise<void> {
    if (before.type !== after.type) await this.create(after);
  }

  delete(): void {}
}

function noneIfUnavailable(error: unknown): undefined {
  if (!(error instanceof UnavailableError)) throw error;
}

@injectable()
export class HostInterfaceReader implements ListReaderCustomizer<Interface> {
  readonly path: ListReaderCustomizer<Interface>['path'] = interfaces.interface;

  constructor(@inject(Zebra) private readonly zebra: Zebra) {}

  async list(context: ReadContext): Promise<State<Interface>[]> {
    return [...(await this.zebra.host(context)).links].map(([name, link]) => stateOf(name, link));
  }
}

@injectable()
export class HostInterfaceStateReader extends HostInterfaceReader {
  override readonly path = interfacesState.interface;

  constructor(@inject(Zebra) zebra: Zebra) {
    super(zebra);
  }
}

/** An entry that is configured is in step, since nothing is written. The others are those that RIP can refer to. */
@injectable()
export class HostInterfaceInitializer implements ListReaderCustomizer<Interface> {
  readonly path = interfaces.interface;

  constructor(
    @inject(Zebra) private readonly zebra: Zebra,
    @inject(RipDaemons) private readonly daemons: RipDaemons,
  ) {}

  async list(context: ReadContext): Promise<Interface[]> {
    const { links } = await this.zebra.host(context);
    const configs = await Promise.all(this.daemons.all.map((each) => each.config(context).catch(noneIfUnavailable)));
    const configured = context.config(at(interfaces))?.interface ?? [];
    const others = new Set([...links.keys(), ...configs.flatMap((config) => config?.namedInterfaces ?? [])]);
    for (const { name } of configured) others.delete(name);
    const found = [...others].map((name) => {
      const link = links.get(name);
      return { name, type: link ? typeOf(link) : types.other, ipv4: {}, ipv6: {} };
    });
    return [...configured, ...found];
  }
}
