import type { DataNode } from '@yangcomb/yang';
import { PathMap, PathSets, type Place } from '../path-map.ts';
import type { ChildPath, InstancePath } from '../path.ts';
import type { Claim } from './constraints.ts';

/** The trail of a look at a node's instances under every parent. No YANG string can hold it. */
export const anywhere = '\x02';

/** What the last check of one instance relied on. */
export interface Receipt {
  readonly path: InstancePath;
  /** Each is a look at one entry, at all the instances of a node under one parent, or at those `anywhere`. */
  readonly reads: readonly Place[];
  readonly claims: readonly Claim[];
  readonly failed: boolean;
}

/** The receipts of a validated tree, indexed by what they read and by what they claim. */
export class Ledger {
  private readonly receipts = new PathMap<Receipt>();
  private readonly readers = new PathSets<Receipt>();
  private readonly holders = new Map<string, Receipt>();
  readonly failed = new Set<Receipt>();

  holderOf(claim: Claim): Receipt | undefined {
    return this.holders.get(claim.id);
  }

  /** Whether any receipt has looked at a node, or at one below it. */
  isWatched(node: DataNode): boolean {
    return (
      this.readers.hasAny(node) || ('dataChildren' in node && node.dataChildren.some((child) => this.isWatched(child)))
    );
  }

  /** Those who looked at an instance, or at the list that it is an entry of. A large group is always the same object. */
  readersOf(path: ChildPath): Iterable<Receipt>[] {
    const { node, parent, key } = path;
    if (!this.readers.hasAny(node)) return [];
    const trails = key === undefined ? [anywhere, path.trail] : [anywhere, parent.trail, path.trail];
    return trails.map((trail) => this.readers.get({ node, trail })).filter((readers) => readers !== undefined);
  }

  receiptOf(path: InstancePath): Receipt | undefined {
    return this.receipts.get(path);
  }

  remove(receipt: Receipt): void {
    this.receipts.delete(receipt.path);
    this.failed.delete(receipt);
    for (const claim of receipt.claims) this.holders.delete(claim.id);
    for (const read of receipt.reads) this.readers.delete(read, receipt);
  }

  add(receipt: Receipt): void {
    this.receipts.set(receipt.path, receipt);
    if (receipt.failed) this.failed.add(receipt);
    for (const claim of receipt.claims) this.holders.set(claim.id, receipt);
    for (const read of receipt.reads) this.readers.add(read, receipt);
  }
}
