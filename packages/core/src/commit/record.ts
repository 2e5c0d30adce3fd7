import {
  Branch,
  encodeJson,
  Entries,
  isValue,
  type Change,
  type InstancePath,
  type Item,
  type RpcError,
} from '@yangcomb/data';
import { memberName, valueText, type Schema } from '@yangcomb/yang';
import type { Client } from '../plugin/hooks.ts';
import { editCountOf, operationOf, outline } from './outline.ts';

export interface RecordedEdit {
  readonly operation: 'create' | 'delete' | 'replace';
  readonly path: string;
  /** A leaf's text or a branch's JSON, cut short if it is long. */
  readonly value?: string;
}

export interface CommitRecord extends Client {
  readonly id: number;
  /** As RFC 3339 writes it. */
  readonly time: string;
  readonly comment?: string | undefined;
  /** Why it failed, if it did. */
  readonly error?: string;
  /** The instances that the error names. */
  readonly errorPaths?: readonly string[];
  readonly editCount: number;
  /** The first of them. */
  readonly edits: readonly RecordedEdit[];
}

const maxEdits = 100;
const maxValueLength = 1000;

/** Without the entries that come too late to be in the text. Each takes a character and a comma, at least. */
function abridged(branch: Branch, room = { entries: maxValueLength / 2 }): Branch {
  const shorten = (item: Item): Item => (item instanceof Branch ? abridged(item, room) : item);
  const slots = branch.slots.map((slot) => {
    if (!(slot instanceof Entries)) return slot === undefined ? undefined : shorten(slot);
    const kept = new Map<number, Item>();
    for (const item of slot.values()) {
      if (room.entries-- <= 0) break;
      kept.set(kept.size, shorten(item));
    }
    return Entries.of(kept, false);
  });
  return new Branch(branch.schema, slots);
}

function textOf(item: Item, schema: Schema): string {
  const text =
    item instanceof Branch
      ? encodeJson(abridged(item), schema, { topName: memberName })
      : isValue(item)
        ? valueText(item)
        : item.text;
  return text.length > maxValueLength ? `${text.slice(0, maxValueLength).replace(/[\ud800-\udbff]$/, '')}...` : text;
}

export function recordOf(
  change: Change<InstancePath>,
  { user, protocol }: Client,
  error?: RpcError,
): Omit<CommitRecord, 'id'> {
  const edits = outline(change, maxEdits).map((each) => ({
    operation: operationOf(each),
    path: each.path.toString(),
    ...(each.after === undefined ? {} : { value: textOf(each.after, change.path.schema) }),
  }));
  return {
    time: new Date().toISOString(),
    user,
    protocol,
    editCount: editCountOf(change),
    edits,
    ...(error && { error: error.describe(), errorPaths: [error.path ?? [], error.mentions].flat().map(String) }),
  };
}
