import { at, RpcError, type Path, type ReadContext, type ReaderCustomizer, type State } from '@yangcomb/core';
import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Retval, tolerating, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import { swInterfaceIp6EnableDisable, swInterfaceSetMtu } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase, type Newable } from 'inversify';
import { interfaces } from '../generated/model.ts';
import { isLocal0 } from '../kinds/physical.ts';
import { isSubInterface, type Holder } from './holder.ts';
import { Links, type Link } from './links.ts';
import type { AddressFamily } from './table-references.ts';

/** What the containers `ipv4` and `ipv6` have besides their lists. */
interface Settings {
  readonly enabled?: boolean;
  readonly forwarding?: boolean;
  readonly mtu?: number;
}

/** `position` is that among VPP's MTUs, where 0 means the one for L3 in general. */
const mtus = { ipv4: { position: 1, min: 68, max: 0xffff }, ipv6: { position: 2, min: 1280, max: 0xffffffff } };

function mtuAt(position: number, family: AddressFamily, { mtu: all }: InterfaceDetails): number | undefined {
  const mtu = all[position] ?? 0;
  return mtu >= mtus[family].min && mtu <= mtus[family].max ? mtu : undefined;
}

const ownMtu = (family: AddressFamily, details: InterfaceDetails): number | undefined =>
  mtuAt(mtus[family].position, family, details);

export function refuseLocal0(context: ValueContext): void {
  if (isLocal0(context.ancestor(interfaces.interface))) throw new Error('local0 does not route');
}

@injectable()
abstract class FamilyWriter {
  protected abstract readonly family: AddressFamily;

  constructor(
    @inject(Vpp) protected readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate({ enabled, forwarding }: Settings, context: ValueContext): void {
    refuseLocal0(context);
    if (!enabled)
      throw new RpcError('operation-not-supported', `enabled cannot be false: delete ${this.family} instead`);
    if (!forwarding) throw new RpcError('operation-not-supported', 'forwarding cannot be false: VPP always forwards');
  }

  async create({ mtu }: Settings, context: WriteContext): Promise<void> {
    const details = await this.names.require(context.key(interfaces.interface).name, context);
    await this.setMtu(details, mtu, context);
    await this.enable?.(details, true);
  }

  async update(_before: Settings, { mtu }: Settings, context: WriteContext): Promise<void> {
    await this.setMtu(await this.names.require(context.key(interfaces.interface).name, context), mtu, context);
  }

  async delete(_settings: Settings, context: WriteContext): Promise<void> {
    const details = await this.names.find(context.key(interfaces.interface).name, context);
    if (!details) return;
    await this.setMtu(details, undefined, context);
    await this.enable?.(details, false);
  }

  protected enable?(details: InterfaceDetails, enable: boolean): Promise<void>;

  /** One call sets all of an interface's MTUs, so the writers that have one take turns. */
  private async setMtu({ swIfIndex, mtu }: InterfaceDetails, wanted = 0, context: WriteContext): Promise<void> {
    const { position } = mtus[this.family];
    if (mtu[position] === wanted) return;
    await this.vpp.call(swInterfaceSetMtu, { swIfIndex, mtu: mtu.with(position, wanted) });
    context.onFailure(() => this.vpp.call(swInterfaceSetMtu, { swIfIndex, mtu }));
  }
}

@injectable()
@injectFromBase()
export class Ipv4Writer extends FamilyWriter implements WriterCustomizer<Settings> {
  readonly path = interfaces.interface.ipv4;
  readonly after = [interfaces.interface.ethernet];
  protected readonly family = 'ipv4';
}

/** Gives the interface its link-local address, with or without others. */
@injectable()
@injectFromBase()
export class Ipv6Writer extends FamilyWriter implements WriterCustomizer<Settings> {
  readonly path = interfaces.interface.ipv6;
  readonly after = [interfaces.interface.ipv4];
  protected readonly family = 'ipv6';

  /** VPP counts these calls and the addresses, and a refusal to enable it twice counts too. */
  protected override async enable({ swIfIndex }: InterfaceDetails, enable: boolean): Promise<void> {
    await this.vpp
      .call(swInterfaceIp6EnableDisable, { swIfIndex, enable })
      .catch(tolerating(Retval.VALUE_EXIST, Retval.IP6_NOT_ENABLED));
  }
}

type Describe = (link: Link, details: InterfaceDetails, context: ReadContext) => State<Settings> | undefined;

function familyReader(
  holder: Pick<Holder, 'nameIn'>,
  family: AddressFamily,
  path: Path<Settings>,
  describe: Describe,
): Newable<ReaderCustomizer<Settings>> {
  @injectable()
  class FamilyReader implements ReaderCustomizer<Settings> {
    readonly path = path;

    constructor(
      @inject(InterfaceNames) private readonly names: InterfaceNames,
      @inject(Links) private readonly links: Links,
    ) {}

    async read(context: ReadContext): Promise<State<Settings> | undefined> {
      const details = await this.names.get(holder.nameIn(context), context);
      return details && describe(await this.links.of(details, family, context), details, context);
    }
  }
  return FamilyReader;
}

export const familyState = (
  holder: Pick<Holder, 'nameIn'>,
  family: AddressFamily,
  path: Path<Settings>,
): Newable<ReaderCustomizer<Settings>> =>
  familyReader(holder, family, path, ({ addresses, neighbors, linkLocal }, details) => {
    const mtu = ownMtu(family, details);
    const isInUse = addresses.length + neighbors.length > 0 || linkLocal !== undefined || mtu !== undefined;
    return isInUse ? { forwarding: true, mtu: mtu ?? mtuAt(0, family, details) } : undefined;
  });

export function familyInitializer(holder: Holder, family: AddressFamily): Newable<ReaderCustomizer<Settings>> {
  const path: Path<Settings, [{ name: string }]> = interfaces.interface[family];
  return familyReader(holder, family, path, ({ addresses, neighbors, linkLocal }, details, context) => {
    const mtu = ownMtu(family, details);
    const isConfigured = context.config(at(path, context.key(interfaces.interface))) !== undefined;
    // A configured container whose link is not enabled has to be written again.
    if (family === 'ipv6' && linkLocal === undefined && isConfigured) return undefined;
    const isInUse = addresses.length > 0 || neighbors.some(({ isStatic }) => isStatic) || linkLocal !== undefined;
    return isConfigured || mtu !== undefined || (isInUse && !isSubInterface(details)) ? { mtu } : undefined;
  });
}
