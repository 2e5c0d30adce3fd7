import { memberName, quote, Rejection, type DataNode, type Module, type ParentNode, type Value } from '@yangcomb/yang';
import { Entries } from '../entries.ts';
import { RpcError, type ErrorTag } from '../error.ts';
import { isPositional, keyOf, type Key } from '../key.ts';
import type { InstancePath } from '../path.ts';
import { areRivals, Branch, isRepeated, isVoid, keyValues, type Item, type Slot } from '../tree.ts';

export interface DecodeOptions {
  /** Accepts state as well as configuration. */
  readonly withState?: boolean;
  /** Accepts names without their module where they are unambiguous, and scalars of the wrong JSON type. */
  readonly lenient?: boolean;
  /** The node that a name without a module means at the top, if it has that name. */
  readonly expected?: DataNode | undefined;
  /** Takes each error, so that decoding goes on without the faulty part. By default the first is thrown. */
  readonly onError?: (error: RpcError) => void;
}

/** What a decoder has found directly inside one branch. The rules here are the same for every encoding. */
export class BranchBuilder {
  private readonly slots: (Slot | undefined)[] = [];
  private lists: Map<DataNode, Map<Key, Item>> | undefined;
  private isSound = true;

  constructor(
    readonly schema: ParentNode,
    private readonly place: BranchBuilder | InstancePath,
    readonly options: DecodeOptions,
  ) {}

  /** Made only for an error. Decoders read the keys first, so that it has them. */
  get path(): InstancePath {
    const { place, schema } = this;
    if (!(place instanceof BranchBuilder)) return place;
    const keys = schema.kind === 'list' ? schema.keys.map(({ slot }) => this.slots[slot]) : [];
    return place.path.child(schema as DataNode, keys.includes(undefined) ? [] : (keys as Value[]));
  }

  get isTop(): boolean {
    // The parameters of an operation always stand inside a member that has named their module.
    return !(this.place instanceof BranchBuilder) && ['root', 'container', 'list'].includes(this.schema.kind);
  }

  report(tag: ErrorTag, message: string, at?: DataNode | string, appTag?: string): void {
    const path = typeof at === 'object' ? this.path.child(at) : this.path;
    const info =
      at !== undefined && tag.endsWith('-element')
        ? { 'bad-element': typeof at === 'object' ? at.name : at }
        : undefined;
    this.raise(new RpcError(tag, message, { path, appTag, info }));
  }

  /** The child of that name. Without a module, any that has the name alone, if the options allow it. */
  findChild(module: Module | undefined, name: string, isQualified: boolean): DataNode | undefined {
    const { lenient, expected, withState } = this.options;
    let node = module && this.schema.dataChild(module.name, name);
    if (!isQualified && lenient && this.isTop && expected?.name === name) node = expected;
    if (!node) {
      const namesakes = this.schema.dataChildren.filter((child) => child.name === name);
      if (lenient && !isQualified && namesakes.length === 1) [node] = namesakes;
      else this.report('unknown-element', unknownNode(this.schema, name, namesakes), name);
    }
    if (!node || node.config || withState) return node;
    this.report('invalid-value', `"${name}" is state, not configuration`, node);
    return undefined;
  }

  addValue(node: DataNode, value: Item | Rejection): void {
    if (value instanceof Rejection) {
      if (node.kind === 'leaf' && node.isKey) this.isSound = false;
      this.report('invalid-value', value.message, node, value.appTag);
    } else {
      this.add(node, value);
    }
  }

  add(node: DataNode, item: Item | undefined): void {
    if (item === undefined) return;
    if (!isRepeated(node)) {
      if (this.slots[node.slot] === undefined) this.slots[node.slot] = item;
      else this.report('bad-element', `"${node.name}" is given twice`, node);
      return;
    }
    let items = this.lists?.get(node);
    if (!items) (this.lists ??= new Map()).set(node, (items = new Map<Key, Item>()));
    const key = isPositional(node) ? items.size + 1 : keyOf(node, keyValues(node, item));
    if (!items.has(key)) items.set(key, item);
    else
      this.raise(
        new RpcError('invalid-value', 'this entry is given twice', { path: this.path.childFor(node, key, item) }),
      );
  }

  /** Undefined for an entry whose keys are at fault. */
  finish(): Branch | undefined {
    const { schema, slots } = this;
    this.lists?.forEach(
      (items, node) => (slots[node.slot] = Entries.of(items, isRepeated(node) && node.orderedByUser)),
    );

    let inCases: DataNode[] | undefined;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      if (slot === undefined) continue;
      const node = schema.dataChildren[index] as DataNode;
      // An empty container at the top is what the request is about, so the caller must see it.
      if (isVoid(slot) && !this.isTop) slots[index] = undefined;
      else if (node.cases.length > 0) this.refuseRivals(node, (inCases ??= []));
    }

    const missing =
      schema.kind === 'list' && !this.isTop ? schema.keys.find(({ slot }) => slots[slot] === undefined) : undefined;
    if (missing && this.isSound) this.report('missing-element', `the key "${missing.name}" is missing`, missing.name);
    // The copy has no spare room, and there may be millions.
    return missing ? undefined : new Branch(schema, slots.slice());
  }

  private refuseRivals(node: DataNode, earlier: DataNode[]): void {
    const rival = earlier.find((other) => areRivals(node, other));
    if (rival)
      this.report('bad-element', `"${rival.name}" and "${node.name}" are in different cases of a choice`, node);
    earlier.push(node);
  }

  private raise(error: RpcError): void {
    if (!this.options.onError) throw error;
    this.options.onError(error);
  }
}

const maxListed = 20;

/** Says that a parent has no such child, and what it does have. */
export function unknownNode(parent: ParentNode, name: string, namesakes: readonly DataNode[]): string {
  if (namesakes.length > 0) {
    return `${quote(name)} needs its module, as in ${namesakes.map(({ qualifiedName }) => qualifiedName).join(' or ')}`;
  }
  const names = parent.dataChildren.map(memberName);
  const known = names.slice(0, maxListed).join(', ') + (names.length > maxListed ? ', ...' : '');
  return `there is no node ${quote(name)} here${known ? `; there is: ${known}` : ''}`;
}

export function builderAt(path: InstancePath, options: DecodeOptions): BranchBuilder {
  if (!('children' in path.node)) throw new TypeError(`${path.toString()} cannot hold other nodes`);
  return new BranchBuilder(path.node, path, options);
}
