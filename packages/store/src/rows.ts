import { Branch, changesIn, encodeJson, encodeJsonValue, Entries, InstancePath, isRepeated } from '@yangcomb/data';
import type { Change, ChildPath, Json, JsonObject, Slot } from '@yangcomb/data';
import { memberName, valueText, type Schema, type Value } from '@yangcomb/yang';

/**
 * The root, or one entry of a list or a leaf-list. Its JSON holds all that is below it but further entries, so the
 * schema bounds the size of a row, and an edit rewrites only the rows that it touches.
 */
export type Row = readonly [path: string, rank: number | null, json: string];

export interface RowChanges {
  readonly written: Row[];
  /** Each takes the rows below it along. */
  readonly deleted: string[];
}

const escapeKey = (value: Value): string => valueText(value).replace(/[%/,=]/g, encodeURIComponent);

const segment = ({ node, keys }: ChildPath): string =>
  `/${memberName(node)}${keys.length > 0 ? `=${keys.map(escapeKey).join(',')}` : ''}`;

const holdsEntries = (slot: Slot | undefined): boolean =>
  slot instanceof Entries || (slot instanceof Branch && slot.slots.some(holdsEntries));

export function rowChanges(root: Change<InstancePath>): RowChanges {
  const { schema } = root.path;
  const changes: RowChanges = { written: [], deleted: [] };

  /** Returns whether the row that holds `change` is affected. */
  function visitInside(change: Change<InstancePath>, path: string): boolean {
    let isAffected = change.before === undefined || change.after === undefined;
    if (isAffected && !holdsEntries(change.after ?? change.before)) return true;
    for (const child of changesIn(change)) {
      if (isRepeated(child.path.node)) visitRow(child, path + segment(child.path));
      else if (child.path.node.kind !== 'container' || visitInside(child, path + segment(child.path)))
        isAffected = true;
    }
    return isAffected;
  }

  function visitRow(change: Change<InstancePath>, path: string): void {
    const { after, rank = null } = change;
    if (after === undefined) {
      changes.deleted.push(path);
    } else if (!(after instanceof Branch) || visitInside(change, path) || rank !== null) {
      const options = { topName: memberName, verbatim: true, omit: isRepeated };
      changes.written.push([
        path,
        rank,
        after instanceof Branch ? encodeJson(after, schema, options) : encodeJsonValue(after as Value),
      ]);
    }
  }

  visitRow(root, '');
  return changes;
}

export const rowsOf = (tree: Branch): Row[] =>
  rowChanges({ path: InstancePath.root(tree.schema as Schema), before: undefined, after: tree, children: [] }).written;

/** What turns one set of rows into another. */
export function rowDifference(before: readonly Row[], after: readonly Row[]): RowChanges {
  const stale = new Map(before.map((row) => [row[0], row]));
  const written = after.filter(([path, rank, json]) => {
    const [, oldRank, oldJson] = stale.get(path) ?? [];
    stale.delete(path);
    return (rank !== null && rank !== oldRank) || json !== oldJson;
  });
  return { written, deleted: [...stale.keys()] };
}

/** Puts rows, sorted by rank, together as one RFC 7951 document. It needs no schema, so it works when that has changed. */
export function assemble(rows: readonly Row[]): JsonObject {
  const values = new Map(rows.map(([path, , json]) => [path, JSON.parse(json) as Json]));
  for (const [path, value] of values) {
    if (path === '') continue;
    const name = path.slice(0, path.lastIndexOf('='));
    const parentEnd = name.indexOf('/', name.lastIndexOf('=') + 1);
    const members = name.slice(parentEnd + 1).split('/');
    const list = members.pop() ?? '';
    const holder = members.reduce<Json | undefined>(
      (object, member) => (object as JsonObject | undefined)?.[member],
      values.get(name.slice(0, parentEnd)),
    );
    if (!holder) throw new Error(`the row ${path} has no parent`);
    if (Object.hasOwn(holder as JsonObject, list)) ((holder as JsonObject)[list] as Json[]).push(value);
    else Object.defineProperty(holder, list, { value: [value], enumerable: true, writable: true, configurable: true });
  }
  return (values.get('') ?? {}) as JsonObject;
}
