import type { DataNode, LeafrefStep, LeafrefType, Route } from '@yangcomb/yang';
import { isPositional, keyOf } from '../key.ts';
import { isRepeated } from '../tree.ts';
import type { Cursor } from './cursor.ts';
import { holdersOf } from './holders.ts';

function startOf(leaf: Cursor, { up }: Route<unknown>): Cursor {
  if (up === 'root') return leaf.view.root;
  let start = leaf;
  for (let level = 0; level < up; level++) start = start.parent ?? start;
  return start;
}

const descend = (from: Cursor, nodes: readonly DataNode[]): readonly Cursor[] =>
  nodes.reduce<readonly Cursor[]>((found, node) => found.flatMap((cursor) => cursor.children(node)), [from]);

const textsAt = (from: Cursor, nodes: readonly DataNode[]): string[] =>
  descend(from, nodes).map((cursor) => cursor.text() ?? '');

/** The texts that each predicate of a step allows. */
type Wanted = readonly (readonly string[])[];

const noPredicates: Wanted = [];

const fits = (entry: Cursor, { predicates }: LeafrefStep, wanted: Wanted): boolean =>
  predicates.every(({ leaf }, index) => textsAt(entry, [leaf]).some((own) => wanted[index]?.includes(own)));

class Search {
  readonly found: Cursor[] = [];
  private readonly text: string;

  constructor(
    private readonly leaf: Cursor,
    private readonly type: LeafrefType,
    private readonly firstOnly: boolean,
  ) {
    this.text = leaf.text() ?? '';
    this.below(startOf(leaf, type.route), 0);
  }

  private below(parent: Cursor, depth: number): void {
    const step = this.type.route.down[depth];
    if (!step) {
      if (parent.text() === this.text) this.found.push(parent);
      return;
    }
    const wanted = step.predicates.length > 0 ? this.wantedAt(step) : noPredicates;
    for (const candidate of this.candidates(parent, step, wanted, this.type.route.down[depth + 1]?.node)) {
      if (candidate && (wanted === noPredicates || fits(candidate, step, wanted))) this.below(candidate, depth + 1);
      if (this.firstOnly && this.found.length > 0) return;
    }
  }

  private wantedAt({ predicates }: LeafrefStep): Wanted {
    return predicates.map(({ equals }) => textsAt(startOf(this.leaf, equals), equals.down));
  }

  private candidates(
    parent: Cursor,
    { node, predicates }: LeafrefStep,
    wanted: Wanted,
    next: DataNode | undefined,
  ): Iterable<Cursor | undefined> {
    const { text } = this;
    if (!isRepeated(node)) return parent.children(node);
    if (node.kind === 'leaf-list' && !isPositional(node)) return [parent.child(node, keyOf(node, [text]))];
    if (node.kind === 'list' && node.keys.length === 1 && node.keys[0] === next)
      return [parent.entry(node, () => text)];

    const keyTexts = (node.kind === 'list' ? node.keys : []).map((key) =>
      key === next ? [text] : wanted[predicates.findIndex((predicate) => predicate.leaf === key)],
    );
    if (node.kind === 'list' && keyTexts.length > 0 && keyTexts.every((texts) => texts?.length === 1)) {
      return [parent.entry(node, (key) => keyTexts[key.slot]?.[0] ?? '')];
    }
    return this.firstOnly ? holdersOf(parent, node, this.type.target, text) : parent.children(node);
  }
}

/**
 * The instances that a leafref refers to, found by key where the path allows it.
 *
 * With `firstOnly`, the view hears only of the reads that lead to that one. The reference holds as long as those do,
 * so a change elsewhere in the list does not bring its referrers up for a check.
 */
export const leafrefTargets = (leaf: Cursor, type: LeafrefType, firstOnly: boolean): Cursor[] =>
  new Search(leaf, type, firstOnly).found;
