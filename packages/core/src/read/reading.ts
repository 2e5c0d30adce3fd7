import { Branch, Entries, isRepeated, keyValues, mergeSlots, View } from '@yangcomb/data';
import { InstancePath, type ChildPath, type Item, type Key, type RpcError, type Slot } from '@yangcomb/data';
import { forEachConcurrently } from '../concurrency.ts';
import { bindKey } from '../model/bind.ts';
import { ConfigContext } from '../model/context.ts';
import type { Instance } from '../model/instance.ts';
import type { Mappings } from '../model/mapping.ts';
import { unbind } from '../model/unbind.ts';
import type { NameScope, Names } from '../names/names.ts';
import type { ReadContext, Reader } from '../plugin/customizers.ts';
import { UnavailableError } from '../plugin/services.ts';
import { failureAt, type Registered, type Registry } from '../registry.ts';

export interface ReadingOptions {
  readonly readers: Registry<Reader>;
  readonly mappings: Mappings;
  readonly running: Branch;
  /** For `ReadContext.inDoubt`. */
  readonly journal?: readonly Branch[];
  readonly names: (scope: NameScope) => Names;
  /** What `ReadContext.cached` has from the start. A protocol tells its own readers about the request in this way. */
  readonly cached?: ReadonlyMap<unknown, unknown> | undefined;
  /** Takes a reader's failure, so that the others go on. By default it ends the reading. */
  readonly onFailure?: (path: ChildPath, error: RpcError) => void;
}

/** One request's pass over the readers. */
export class Reading {
  private readonly cache: Map<unknown, unknown>;
  private readonly view: View;

  constructor(private readonly options: ReadingOptions) {
    this.cache = new Map(options.cached);
    this.view = new View(options.running);
  }

  /** A tree with what the readers have at `path` and below it. Only they and those of its ancestors are called. */
  read(path: InstancePath): Promise<Branch> {
    return this.fill(InstancePath.root(path.schema), new Branch(path.schema), path.steps);
  }

  /** Adds to a branch what its descendants' readers have: along `steps` as far as those go, and then everywhere. */
  private async fill(path: InstancePath, branch: Branch, [step, ...rest]: readonly ChildPath[]): Promise<Branch> {
    const { readers } = this.options;
    const nodes = (step ? [step.node] : branch.schema.dataChildren).filter((node) => readers.hasAtOrBelow(node));
    const slots = await Promise.all(
      nodes.map(async (node) => {
        // Not the step itself: a list on the way may have no keys there, and stands for each of its entries.
        const target = step && step.parent.id === path.id ? step : path.child(node, step?.keys);
        const slot = await this.own(target, branch.slots[node.slot], step !== undefined);
        return slot !== undefined && readers.hasBelow(node) ? this.fillSlot(target, slot, rest) : slot;
      }),
    );
    return nodes.reduce((filled, node, index) => filled.with(node, slots[index]), branch);
  }

  private async fillSlot({ parent, node, key }: ChildPath, slot: Slot, rest: readonly ChildPath[]): Promise<Slot> {
    if (!(slot instanceof Entries)) return this.fill(parent.child(node), slot as Branch, rest);
    const items = new Map<Key, Item>();
    for (const each of key === undefined ? slot.keys() : [key]) {
      const item = slot.get(each);
      if (item !== undefined) items.set(each, item);
    }
    await forEachConcurrently([...items], async ([each, item]) => {
      items.set(each, await this.fill(parent.childFor(node, each, item), item as Branch, rest));
    });
    return Entries.of(items, isRepeated(node) && node.orderedByUser);
  }

  /** The instances at `target`, before their descendants' readers have added to them. */
  private async own(target: ChildPath, inherited: Slot | undefined, isAskedFor: boolean): Promise<Slot | undefined> {
    const { readers } = this.options;
    const reader = readers.at(target.node);
    if (!reader) return inherited ?? this.skeleton(target);
    const read = await this.call(reader, target, isAskedFor);
    return read === undefined ? inherited : mergeSlots(target.node, inherited, read);
  }

  /** For a node that no reader covers but that holds what one does: the configured instances, with only their keys. */
  private skeleton(target: ChildPath): Slot | undefined {
    const { node, key } = target;
    if (node.kind === 'container' && !node.presence) return new Branch(node);
    const configured = this.options.readers.around(node) ? undefined : target.find(this.options.running);
    if (configured === undefined || !('children' in node)) return undefined;
    if (node.kind === 'container') return new Branch(node);
    const bare = (item: Item, each: Key): [Key, Item] => [each, new Branch(node, keyValues(node, item))];
    const items = configured instanceof Entries ? configured.map(bare) : [bare(configured, key ?? '')];
    return Entries.of(new Map(items), node.orderedByUser);
  }

  private async call(
    { customizer, mapping }: Registered<Reader>,
    target: ChildPath,
    isAskedFor: boolean,
  ): Promise<Slot | undefined> {
    const context = this.contextAt(target.parent);
    try {
      let result: unknown;
      if ('read' in customizer) result = await customizer.read(context);
      else if (target.key === undefined || !customizer.get) result = await customizer.list(context);
      else result = [await customizer.get(bindKey(target, mapping), context)].filter((entry) => entry !== undefined);
      return unbind(result, mapping, target.parent);
    } catch (error) {
      const isMissed = this.options.onFailure ? target.find(this.options.running) !== undefined : isAskedFor;
      if (error instanceof UnavailableError && !isMissed) return undefined;
      const failure = failureAt(target, error, 'read it');
      if (!this.options.onFailure) throw failure;
      this.options.onFailure(target, failure);
      return undefined;
    }
  }

  contextAt(path: InstancePath): ReadContext {
    const { cache, options } = this;
    return Object.assign(new ConfigContext(options.mappings, this.view, path), {
      names: options.names,
      inDoubt: <T>(instance: Instance<T>): T[] =>
        (options.journal ?? [])
          .map((tree) => new ConfigContext(options.mappings, new View(tree), path).config(instance))
          .filter((value) => value !== undefined),
      cached<T>(key: unknown, load: () => T): T {
        if (!cache.has(key)) cache.set(key, load());
        return cache.get(key) as T;
      },
    });
  }
}
