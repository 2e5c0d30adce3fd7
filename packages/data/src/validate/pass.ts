import type { DataNode } from '@yangcomb/yang';
import { compare } from '../btree.ts';
import { changesIn, type Change } from '../diff.ts';
import { RpcError } from '../error.ts';
import type { Place } from '../path-map.ts';
import { trailBelow, type InstancePath } from '../path.ts';
import { Branch } from '../tree.ts';
import type { Cursor } from '../view/cursor.ts';
import { View } from '../view/view.ts';
import { Constraints, Findings, hasConstraints, type Claim } from './constraints.ts';
import { anywhere, type Ledger, type Receipt } from './ledger.ts';

const noClaims: readonly Claim[] = [];

/** Checks all that one change can affect: the instances that it touches, and those whose last check read what it changes. */
export class Pass {
  readonly findings = new Findings();
  /** The receipts in the ledger that no longer hold. */
  private readonly outdated = new Set<Receipt>();
  private readonly receipts: Receipt[] = [];
  private readonly affected = new Set<Iterable<Receipt>>();
  private readonly relevance = new Map<DataNode, boolean>();
  private readonly constraints: Constraints;

  constructor(
    private readonly ledger: Ledger,
    change: Change<InstancePath>,
    private readonly withState: boolean,
  ) {
    this.constraints = new Constraints(this.findings, withState);
    const view = new View(change.after as Branch);
    this.visit(change, view.root);
    for (const readers of [ledger.failed, ...this.affected]) {
      for (const receipt of readers) if (!this.outdated.has(receipt)) this.check(view.stored(receipt.path));
    }
    this.checkClaims();
  }

  /** Makes the ledger describe the new tree. */
  record(): void {
    for (const receipt of this.outdated) this.ledger.remove(receipt);
    for (const receipt of this.receipts) this.ledger.add(receipt);
  }

  /** `cursor` is the changed instance in the new tree, unless it is deleted or has no checks of its own. */
  private visit(change: Change<InstancePath>, cursor: Cursor | undefined): void {
    const isTouched = !(change.before instanceof Branch) || !change.children.every(isOnlyInside);
    if (cursor && isTouched && hasConstraints(cursor.schema)) this.check(cursor);
    if (change.after === undefined) this.outdate(change.path);

    for (const child of changesIn(change, this.isRelevant)) {
      const { path, after } = child;
      if (!isOnlyInside(child)) for (const readers of this.ledger.readersOf(path)) this.affected.add(readers);
      if (!('children' in path.node) && path.node.kind !== 'leaf-list') continue;
      const isChecked = after !== undefined && (path.node.config || this.withState);
      this.visit(child, isChecked ? cursor?.below(path.node, path.key, after, path) : undefined);
    }
  }

  /** A leaf is checked with its parent. */
  private readonly isRelevant = (node: DataNode): boolean => {
    let isRelevant = this.relevance.get(node);
    if (isRelevant === undefined) {
      isRelevant = (node.kind !== 'leaf' && hasConstraints(node)) || this.ledger.isWatched(node);
      this.relevance.set(node, isRelevant);
    }
    return isRelevant;
  };

  private outdate(path: InstancePath): void {
    const receipt = this.ledger.receiptOf(path);
    if (receipt) this.outdated.add(receipt);
  }

  private check(cursor: Cursor): void {
    const { findings } = this;
    const reads: Place[] = [];
    const errorCount = findings.errors.length;
    // A change of the instance's own children brings it up for a check anyway.
    cursor.view.onRead = (parent, node, key) => {
      if (parent !== cursor) reads.push({ node, trail: parent ? trailBelow(parent.path, key) : anywhere });
    };
    this.constraints.check(cursor);
    cursor.view.onRead = undefined;

    const { path } = cursor;
    const claims = findings.claims.length > 0 ? findings.claims.splice(0) : noClaims;
    const failed = findings.errors.length > errorCount;
    this.outdate(path);
    // The copy has no spare room, and there may be millions.
    if (reads.length > 0 || claims.length > 0 || failed)
      this.receipts.push({ path, reads: reads.slice(), claims, failed });
  }

  /** Of entries that clash, the one with the lowest key is spared, so that the errors do not depend on which came first. */
  private checkClaims(): void {
    const claimants = new Map<string, { readonly claim: Claim; readonly paths: InstancePath[] }>();
    for (const { path, claims } of this.receipts) {
      for (const claim of claims) {
        const old = this.ledger.holderOf(claim);
        const group = claimants.get(claim.id) ?? { claim, paths: old && !this.outdated.has(old) ? [old.path] : [] };
        claimants.set(claim.id, group);
        group.paths.push(path);
      }
    }
    for (const { claim, paths } of claimants.values()) {
      const [first, ...others] = paths.sort((a, b) => compare(a.key, b.key));
      for (const path of others) {
        const names = claim.leaves.map(({ name }) => name).join(' and ');
        const message = `${names} must be unique, and ${String(first)} has the same`;
        const options = { path, appTag: 'data-not-unique', mentions: first && [first] };
        this.findings.errors.push(new RpcError('operation-failed', message, options));
      }
    }
  }
}

const isOnlyInside = ({ before, after, rank }: Change): boolean =>
  before instanceof Branch && after instanceof Branch && rank === undefined;
