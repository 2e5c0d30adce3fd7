import type { DataNode } from '@yangcomb/yang';
import { childId, type ChildPath, type InstancePath } from '../path.ts';
import type { Claim } from './constraints.ts';

/** A look at the instances of `node` that `id` names: all of them under one parent, or one entry. */
export interface Read {
  readonly node: DataNode;
  readonly id: string;
}

/** The id of a look at a node's instances under every parent. */
export const anywhere = '*';

/** What the last check of one instance relied on. */
export interface Receipt {
  readonly path: InstancePath;
  readonly reads: readonly Read[];
  readonly claims: readonly Claim[];
  readonly failed: boolean;
}

/** The receipts of a validated tree, indexed by what they read and by what they claim. */
export class Ledger {
  private readonly receipts = new Map<string, Receipt>();
  private readonly readers = new Map<DataNode, Map<string, Set<Receipt>>>();
  private readonly holders = new Map<string, Receipt>();
  readonly failed = new Set<Receipt>();

  holderOf(claim: Claim): Receipt | undefined {
    return this.holders.get(claim.id);
  }

  /** Those who looked at an instance, or at the list that it is an entry of. */
  readersOf({ parent, node, key }: ChildPath): Set<Receipt>[] {
    const byId = this.readers.get(node);
    if (!byId) return [];
    const ids = [
      anywhere,
      childId(parent, node, undefined),
      ...(key === undefined ? [] : [childId(parent, node, key)]),
    ];
    return ids.flatMap((id) => byId.get(id) ?? []);
  }

  has(path: InstancePath): boolean {
    return this.receipts.size > 0 && this.receipts.has(path.id);
  }

  remove(id: string): void {
    const receipt = this.receipts.get(id);
    if (!receipt) return;
    this.receipts.delete(id);
    this.failed.delete(receipt);
    for (const claim of receipt.claims) this.holders.delete(claim.id);
    for (const read of receipt.reads) {
      const byId = this.readers.get(read.node);
      const readers = byId?.get(read.id);
      readers?.delete(receipt);
      if (readers?.size === 0) byId?.delete(read.id);
    }
  }

  add(receipt: Receipt): void {
    this.receipts.set(receipt.path.id, receipt);
    if (receipt.failed) this.failed.add(receipt);
    for (const claim of receipt.claims) this.holders.set(claim.id, receipt);
    for (const { node, id } of receipt.reads) {
      const byId = this.readers.get(node) ?? new Map<string, Set<Receipt>>();
      this.readers.set(node, byId.set(id, (byId.get(id) ?? new Set<Receipt>()).add(receipt)));
    }
  }
}
