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

/**
 * The instances that a leafref refers to, found by key where the path allows it.
 *
 * With `firstOnly`, the view hears only of the reads that lead to that one. The reference holds as long as those do,
 * so a change elsewhere in the list does not bring its referrers up for a check.
 */
export function leafrefTargets(leaf: Cursor, { route, target }: LeafrefType, firstOnly: boolean): Cursor[] {
  const text = leaf.text() ?? '';
  const found: Cursor[] = [];

  function candidates(
    parent: Cursor,
    step: LeafrefStep,
    rest: LeafrefStep[],
    wanted: string[][],
  ): Iterable<Cursor | undefined> {
    const { node, predicates } = step;
    if (!isRepeated(node)) return parent.children(node);
    if (node.kind === 'leaf-list' && !isPositional(node)) return [parent.child(node, keyOf(node, [text]))];

    const keyTexts = (node.kind === 'list' ? node.keys : []).map((key) =>
      key === rest[0]?.node ? [text] : wanted[predicates.findIndex((predicate) => predicate.leaf === key)],
    );
    if (node.kind === 'list' && keyTexts.length > 0 && keyTexts.every((texts) => texts?.length === 1)) {
      return [parent.entry(node, (key) => keyTexts[key.slot]?.[0] ?? '')];
    }
    return firstOnly ? holdersOf(parent, node, target, text) : parent.children(node);
  }

  function search(parent: Cursor, [step, ...rest]: readonly LeafrefStep[]): void {
    if (!step) {
      if (parent.text() === text) found.push(parent);
      return;
    }
    const wanted = step.predicates.map(({ equals }) => textsAt(startOf(leaf, equals), equals.down));
    for (const candidate of candidates(parent, step, rest, wanted)) {
      const fits = (cursor: Cursor): boolean =>
        step.predicates.every(({ leaf: key }, index) =>
          textsAt(cursor, [key]).some((own) => wanted[index]?.includes(own)),
        );
      if (candidate && fits(candidate)) search(candidate, rest);
      if (firstOnly && found.length > 0) return;
    }
  }

  search(startOf(leaf, route), route.down);
  return found;
}
