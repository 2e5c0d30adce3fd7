import type { CaseNode, DataNode, Schema, When } from '@yangcomb/yang';
import type { Key } from '../key.ts';
import { InstancePath } from '../path.ts';
import { Branch } from '../tree.ts';
import { Cursor } from './cursor.ts';

/** Told of each look at the instances of `node` under `parent`, or with `key`, at one entry. No parent means any. */
export type ReadListener = (parent: Cursor | undefined, node: DataNode, key: Key | undefined) => void;

interface Outcome {
  readonly holds: boolean;
  readonly showsState: boolean;
  readonly read: ReadonlySet<DataNode>;
}

/**
 * The accessible tree of RFC 7950 6.4.1 over one root: it has the defaults in use and the containers without presence,
 * and lacks what a false `when` rules out.
 */
export class View {
  readonly root: Cursor;
  /** Constraints on configuration must not see state. */
  showsState = false;
  onRead: ReadListener | undefined;
  private readonly evaluating: { readonly when: When; readonly parent: Cursor }[] = [];
  private readonly outcomes = new Map<When, Outcome>();
  private guardedLooks = 0;

  constructor(readonly tree: Branch) {
    this.root = new Cursor(this, undefined, this.schema, undefined, tree, InstancePath.root(this.schema));
  }

  get schema(): Schema {
    return this.tree.schema as Schema;
  }

  at(path: InstancePath): Cursor | undefined {
    return path.isChild() ? this.at(path.parent)?.child(path.node, path.key) : this.root;
  }

  /** The cursor of an instance that is known to be in the tree, even if a `when` hides it. */
  stored(path: InstancePath): Cursor {
    if (!path.isChild()) return this.root;
    const parent = this.stored(path.parent);
    return parent.below(path.node, path.key, (parent.item as Branch).item(path.node, path.key), path);
  }

  /** The first of a node's conditions that is false under `parent`. */
  falseCondition(parent: Cursor, node: DataNode | CaseNode['parent']): When | undefined {
    if (node.whens.length === 0) return undefined;
    return node.whens.find((when) => {
      // A condition that depends on itself is a fault of the model. Taking it as true there ends the recursion.
      if (this.evaluating.some((frame) => frame.when === when)) return false;
      this.evaluating.push({ when, parent });
      try {
        const context = when.context === 'self' && node.kind !== 'choice' ? parent.dummy(node) : parent;
        return !(when.xpath.isAbsolute ? this.holdsEverywhere(when, context) : when.xpath.test(context));
      } finally {
        this.evaluating.pop();
      }
    });
  }

  /** The condition of `node` that is being evaluated, and so must not see the node's instances (RFC 7950 7.21.5). */
  masking(parent: Cursor, node: DataNode): When | undefined {
    this.guardedLooks++;
    return this.evaluating.find((frame) => node.whens.includes(frame.when) && frame.parent.compare(parent) === 0)?.when;
  }

  /** Whether a case has data, or is the default of a choice that has none. */
  isSelected(parent: Cursor, option: CaseNode): boolean {
    const { item } = parent;
    const choice = option.parent;
    if (!(item instanceof Branch)) return false;
    for (const node of item.schema.dataChildren) {
      if (node.cases.some((each) => each.parent === choice)) this.onRead?.(parent, node, undefined);
    }
    return (choice.children.find((each) => item.hasDataIn(each)) ?? choice.defaultCase) === option;
  }

  /** A condition that each entry of a list has, and that reads the whole list, would otherwise take quadratic time. */
  private holdsEverywhere(when: When, context: Cursor): boolean {
    const known = this.outcomes.get(when);
    const { holds, read } = known?.showsState === this.showsState ? known : this.evaluate(when, context);
    for (const node of read) this.onRead?.(undefined, node, undefined);
    return holds;
  }

  private evaluate(when: When, context: Cursor): Outcome {
    const { onRead, showsState, guardedLooks } = this;
    const read = new Set<DataNode>();
    this.onRead = (_parent, node) => read.add(node);
    const outcome = { holds: when.xpath.test(context), showsState, read };
    this.onRead = onRead;
    // What it sees of a node that has a condition depends on which conditions are being evaluated, and where.
    if (this.guardedLooks === guardedLooks) this.outcomes.set(when, outcome);
    return outcome;
  }
}
