import { RpcError, type Names, type NameScope, type ReadContext, type WriteContext } from '@yangcomb/core';
import { inject, injectable, optional } from 'inversify';
import { swInterfaceDump, swInterfaceTagAddDel } from '../api/index.ts';
import { Vpp } from '../vpp.ts';
import { entryOf, seenBy, type InterfaceDetails } from './interface-dumps.ts';
import { answersTo, nameAll, tagReader, type Label, type NamingHints } from './name-all.ts';
import { isSubInterface, nameSubInterfaces, parentNameIn } from './sub-interface-names.ts';
import { nameIn, tagOf } from './tags.ts';

const scope: NameScope = { name: 'interface-context', prefix: 'interface-', connection: 'vpp' };

const labelOf = ({ swIfIndex, tag, interfaceName }: InterfaceDetails): Label => ({
  handle: swIfIndex,
  tag,
  ownName: interfaceName,
});

/** VPP only hides the interface of a deleted VXLAN-GPE tunnel. The next one gets it, tag and all. */
const inheritsTag = ({ interfaceDevType }: InterfaceDetails): boolean => interfaceDevType === 'VXLAN_GPE';

/** What a newcomer on the same index is unlikely to share. */
const looksOf = ({ swIfIndex, interfaceName, l2Address }: InterfaceDetails): string =>
  [swIfIndex, interfaceName, l2Address].join(' ');

type Hints = Required<NamingHints<InterfaceDetails>>;

async function nameInterfaces(
  all: readonly InterfaceDetails[],
  names: Names,
  hints: Hints,
): Promise<Map<string, InterfaceDetails>> {
  const devices = all.filter((details) => !isSubInterface(details));
  const named = await nameAll(devices, labelOf, names, hints);
  await nameSubInterfaces(all, named, names, hints.isReserved);
  return named;
}

/**
 * VPP reuses its own names as readily as its indexes. The plugin that configures interfaces binds this, to tell an
 * interface without our tag from the one that is configured under its name.
 */
export abstract class ConfiguredInterfaces {
  /** The names that are configured, or that a commit has left in doubt. */
  abstract expected(context: ReadContext): readonly string[];
  /** Whether `name` is configured, and as something that `details` is not. */
  abstract contradicts(name: string, details: InterfaceDetails, context: ReadContext | WriteContext): Promise<boolean>;
  /** Whether `name` is configured as a type whose tag is the user's to choose, and as what `details` is. */
  abstract confirms(name: string, details: InterfaceDetails, context: ReadContext | WriteContext): Promise<boolean>;
}

/** Between the names that the configuration has for interfaces and VPP's indexes. */
@injectable()
export class InterfaceNames {
  private readonly creations = new Set<Promise<number>>();
  /** By name, the looks of the interfaces that were last confirmed. A producer has no configuration to ask. */
  private readonly confirmed = new Map<string, string>();

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(ConfiguredInterfaces) @optional() private readonly configured?: ConfiguredInterfaces,
  ) {}

  /** The interface that has this name, after VPP has confirmed it. Undefined if it is gone. */
  async find(name: string, context: ReadContext | WriteContext): Promise<InterfaceDetails | undefined> {
    const index = context.names(scope).find(name);
    const details = index === undefined ? undefined : await entryOf(this.vpp, swInterfaceDump, index);
    if (details && isSubInterface(details)) {
      const parentName = parentNameIn(name, details);
      const parent = parentName === undefined ? undefined : await this.find(parentName, context);
      return parent?.swIfIndex === details.supSwIfIndex ? details : undefined;
    }
    return details && (await this.isCalled(name, details, context)) ? details : undefined;
  }

  /** Like `find`, but it throws if the interface is gone. */
  async require(name: string, context: ReadContext | WriteContext): Promise<InterfaceDetails> {
    const details = await this.find(name, context);
    if (!details) throw new RpcError('operation-failed', `VPP no longer has the interface ${JSON.stringify(name)}`);
    return details;
  }

  /** For readers and initializers: every interface by name, from one dump per request. */
  list(context: ReadContext): Promise<ReadonlyMap<string, InterfaceDetails>> {
    return (seenBy(context).all ??= this.nameEach(context));
  }

  /** For readers and initializers: one interface, whoever made it, without a dump of all where that can be spared. */
  async get(name: string, context: ReadContext): Promise<InterfaceDetails | undefined> {
    const { all, single } = seenBy(context);
    if (!all && !single.has(name)) single.set(name, this.find(name, context));
    return (await single.get(name)) ?? (await this.list(context)).get(name);
  }

  /** For readers: the other way round from `get`. Undefined if no interface has the index. */
  async nameAt(swIfIndex: number, context: ReadContext): Promise<string | undefined> {
    if (!seenBy(context).all) {
      const known = context.names(scope).nameOf(swIfIndex);
      if ((await this.get(known, context))?.swIfIndex === swIfIndex) return known;
    }
    const byIndex = context.cached(this, async () => {
      const all = [...(await this.list(context))];
      return new Map(all.map(([name, details]) => [details.swIfIndex, name]));
    });
    return (await byIndex).get(swIfIndex);
  }

  /** For notification producers: the interface that has an index now, or without one all, by name. */
  async current(context: { names(scope: NameScope): Names }, index?: number): Promise<Map<string, InterfaceDetails>> {
    // An interface that is being created has no tag yet.
    await Promise.allSettled(this.creations);
    const found = await this.vpp.dump(swInterfaceDump, { swIfIndex: index });
    const wanted = found.filter(({ swIfIndex }) => index === undefined || swIfIndex === index);
    const child = index === undefined ? undefined : wanted.find(isSubInterface);
    const parent = child && (await entryOf(this.vpp, swInterfaceDump, child.supSwIfIndex));
    const names = context.names(scope);
    const named = await nameInterfaces(parent ? [parent, ...wanted] : wanted, names, {
      expected: () => [],
      isReserved: (name, { swIfIndex }) => (names.find(name) ?? swIfIndex) !== swIfIndex,
      isKnownAs: (name, details) => this.confirmed.get(name) === looksOf(details),
    });
    return new Map([...named].filter(([, details]) => details !== parent));
  }

  /**
   * Tags and names the interface that `make` creates. That returns the index, and tells `onFailure` how to undo it.
   * With a `tag` in place of ours, the interface keeps its name as long as `ConfiguredInterfaces` confirms it.
   */
  async create(name: string, context: WriteContext, make: () => Promise<number>, tag?: string): Promise<number> {
    if (await this.find(name, context)) throw nameInUse(name);
    const creation = make().then(async (swIfIndex) => {
      await this.setTag(swIfIndex, tag ?? tagOf(name));
      context.names(scope).bind(name, swIfIndex);
      if (tag !== undefined) await this.require(name, context);
      return swIfIndex;
    });
    this.creations.add(creation);
    return creation.finally(() => this.creations.delete(creation));
  }

  /** Gives an interface another `tag`, or without one, ours. */
  async retag(name: string, context: WriteContext, tag = tagOf(name)): Promise<void> {
    const details = await this.require(name, context);
    this.confirmed.set(name, looksOf(details));
    await this.replaceTag(details, tag, context);
  }

  /** Calls `destroy` unless the interface is gone already, and releases its name. */
  async delete(name: string, context: WriteContext, destroy: (swIfIndex: number) => Promise<unknown>): Promise<void> {
    const details = await this.find(name, context);
    if (details?.tag && inheritsTag(details)) await this.replaceTag(details, '', context);
    if (details) await destroy(details.swIfIndex);
    context.names(scope).release(name);
    this.confirmed.delete(name);
  }

  /** Binds the name of an interface that VPP has by itself, such as a NIC. */
  bind({ interfaceName, swIfIndex }: InterfaceDetails, context: WriteContext): void {
    context.names(scope).bind(interfaceName, swIfIndex);
  }

  /** The interfaces that VPP calls by one of these names, and whose name no tag of ours overrides. */
  async calledByVpp(wanted: readonly string[]): Promise<InterfaceDetails[]> {
    const [first, ...more] = wanted;
    if (first === undefined) return [];
    const all = await this.vpp.dump(swInterfaceDump, { nameFilterValid: more.length === 0, nameFilter: first });
    const set = new Set(wanted);
    const found: InterfaceDetails[] = [];
    for (const each of all.filter(({ interfaceName }) => set.has(interfaceName))) {
      const parent = isSubInterface(each) ? await entryOf(this.vpp, swInterfaceDump, each.supSwIfIndex) : undefined;
      if ([each.tag, parent?.tag ?? ''].every((tag) => nameIn(tag) === undefined)) found.push(each);
    }
    return found;
  }

  private async setTag(swIfIndex: number, tag: string): Promise<void> {
    await this.vpp.call(swInterfaceTagAddDel, { isAdd: tag !== '', swIfIndex, tag });
  }

  private async replaceTag(details: InterfaceDetails, tag: string, context: WriteContext): Promise<void> {
    await this.setTag(details.swIfIndex, tag);
    context.onFailure(() => this.setTag(details.swIfIndex, details.tag));
  }

  private async isCalled(name: string, found: InterfaceDetails, context: ReadContext | WriteContext): Promise<boolean> {
    if (found.tag === tagOf(name) && !inheritsTag(found)) return true;
    const labels = inheritsTag(found) ? [found, { ...found, tag: '' }].map(labelOf) : [labelOf(found)];
    if (labels.some((label) => answersTo(name, label))) return !(await this.isReserved(name, found, context));
    return nameIn(found.tag) === undefined && this.isConfirmed(name, found, context);
  }

  private async nameEach(context: ReadContext): Promise<Map<string, InterfaceDetails>> {
    const all = await this.vpp.dump(swInterfaceDump);
    const expected = (): readonly string[] => this.configured?.expected(context) ?? [];
    const taggedName = tagReader(context.names(scope), expected);
    const heirs = new Set<InterfaceDetails>();
    for (const each of all.filter(inheritsTag)) {
      const name = taggedName(labelOf(each));
      if (name !== undefined && (await this.isReserved(name, each, context))) heirs.add(each);
    }
    const seen = all.map((each) => (heirs.has(each) ? { ...each, tag: '' } : each));
    return nameInterfaces(seen, context.names(scope), {
      expected,
      isReserved: (name, each) => this.isReserved(name, each, context),
      isKnownAs: (name, each) => this.isConfirmed(name, each, context),
    });
  }

  private async isConfirmed(
    name: string,
    found: InterfaceDetails,
    context: ReadContext | WriteContext,
  ): Promise<boolean> {
    if (!(await this.configured?.confirms(name, found, context))) return false;
    this.confirmed.set(name, looksOf(found));
    return true;
  }

  private async isReserved(
    name: string,
    found: InterfaceDetails,
    context: ReadContext | WriteContext,
  ): Promise<boolean> {
    return (await this.configured?.contradicts(name, found, context)) ?? false;
  }
}

export const nameInUse = (name: string): RpcError =>
  new RpcError('in-use', `the name ${JSON.stringify(name)} is that of something in VPP that is not configured here`);
