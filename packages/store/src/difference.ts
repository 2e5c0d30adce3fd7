import { InstancePath, type Branch } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { translate, type Row, type RowChanges } from './rows.ts';

/** What turns some rows into those of a tree, and what turns them back. Undefined if they are the same. */
export function differenceOf(
  rows: readonly Row[],
  tree: Branch,
): { changes: RowChanges; undo: RowChanges } | undefined {
  const stale = new Map<string, Row>();
  for (const row of rows) stale.set(row[0], row);
  const changes: RowChanges = { written: [], deleted: [] };
  const undo: RowChanges = { written: [], deleted: [] };
  const whole = { path: InstancePath.root(tree.schema as Schema), before: undefined, after: tree, children: [] };
  translate(whole, ({ written }) => {
    for (const row of written) {
      const [path, rank, json] = row;
      const old = stale.get(path);
      stale.delete(path);
      if (json === old?.[2] && (rank === null || rank === old[1])) continue;
      changes.written.push(row);
      if (old) undo.written.push(old);
      else undo.deleted.push(path);
    }
  });
  for (const row of stale.values()) {
    changes.deleted.push(row[0]);
    undo.written.push(row);
  }
  return changes.written.length + changes.deleted.length > 0 ? { changes, undo } : undefined;
}
