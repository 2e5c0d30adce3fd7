import { Branch, Entries, isRepeated, JsonEncoder, keyValues } from '@yangcomb/data';
import type { Change, InstancePath, Item, Slot } from '@yangcomb/data';
import { memberName, valueText, type DataNode, type Schema, type Value } from '@yangcomb/yang';

/**
 * The root, or one entry of a list or a leaf-list. Its JSON holds all that is below it but further entries, so the
 * schema bounds the size of a row, and an edit rewrites only the rows that it touches.
 */
export type Row = readonly [path: string, rank: number | null, json: string];

export interface RowChanges {
  readonly written: Row[];
  /** Each takes the rows below it along. */
  readonly deleted: string[];
  /** Lists that lose all their entries. */
  readonly cleared?: string[];
}

/** Small enough to be garbage before the collector has moved it. */
const batchSize = 1000;

const reserved = /[%/,=]/g;

function escapeKey(value: Value): string {
  const text = valueText(value);
  return typeof value === 'string' && text.search(reserved) >= 0 ? text.replace(reserved, encodeURIComponent) : text;
}

const entryPath = (list: string, keys: readonly Value[]): string =>
  `${list}=${keys.length === 1 ? escapeKey(keys[0] as Value) : keys.map(escapeKey).join(',')}`;

/** Turns changes of a tree into changes of its rows, and hands those on in batches. */
export const translate = (root: Change<InstancePath>, take: (batch: RowChanges) => void): void =>
  new Translator(root.path.schema, take).translate(root);

class Translator {
  private batch = newBatch();
  private readonly encoder: JsonEncoder;

  constructor(
    schema: Schema,
    private readonly take: (batch: RowChanges) => void,
  ) {
    this.encoder = new JsonEncoder(schema, { topName: memberName, verbatim: true, omit: isRepeated });
  }

  translate(root: Change<InstancePath>): void {
    this.changeRow(root, '');
    this.flush();
  }

  private changeRow(change: Change<InstancePath>, path: string): void {
    const { after, rank } = change;
    if (after === undefined) this.batch.deleted.push(path);
    else if (this.changeInside(change, path) || rank !== undefined) this.write(path, rank, after);
  }

  /** Returns whether the row that holds `change` is affected. */
  private changeInside({ before, after, children }: Change<InstancePath>, path: string): boolean {
    if (before === undefined) this.createBelow(after, path);
    if (after === undefined) this.clearBelow(before, path);
    let isAffected = !(before instanceof Branch && after instanceof Branch);
    for (const child of children) {
      const { node, keys } = child.path;
      if (isRepeated(node)) this.changeRow(child, entryPath(pathBelow(path, node), keys));
      else if (this.changeInside(child, pathBelow(path, node))) isAffected = true;
    }
    return isAffected;
  }

  private createBelow(item: Slot | undefined, path: string): void {
    if (!(item instanceof Branch)) return;
    item.forEach((node, slot) => {
      if (slot instanceof Branch) this.createBelow(slot, pathBelow(path, node));
      if (!(slot instanceof Entries)) return;
      const list = pathBelow(path, node);
      slot.map((entry, key) => {
        const own = entryPath(list, keyValues(node, entry));
        this.createBelow(entry, own);
        this.write(own, slot.rank(key), entry);
      });
    });
  }

  private clearBelow(item: Slot | undefined, path: string): void {
    if (!(item instanceof Branch)) return;
    item.forEach((node, slot) => {
      if (slot instanceof Entries) this.batch.cleared.push(pathBelow(path, node));
      else this.clearBelow(slot, pathBelow(path, node));
    });
  }

  private write(path: string, rank: number | undefined, item: Item): void {
    const row = [path, rank ?? null, this.encoder.encode(item as Branch | Value)] as const;
    if (this.batch.written.push(row) === batchSize) this.flush();
  }

  private flush(): void {
    this.take(this.batch);
    this.batch = newBatch();
  }
}

const newBatch = (): Required<RowChanges> => ({ written: [], deleted: [], cleared: [] });

const pathBelow = (path: string, node: DataNode): string => `${path}/${memberName(node)}`;
