import { changesIn, type Change } from '../diff.ts';
import { childId, type InstancePath } from '../path.ts';
import { Branch } from '../tree.ts';
import type { Cursor } from '../view/cursor.ts';
import { View } from '../view/view.ts';
import { Constraints, Findings, hasConstraints } from './constraints.ts';
import type { Ledger, Read, Receipt } from './ledger.ts';

/** Checks all that one change can affect: the instances that it touches, and those whose last check read what it changes. */
export class Pass {
  readonly findings = new Findings();
  /** The receipts in the ledger that no longer hold, by the id of their path. */
  private readonly outdated = new Set<string>();
  private readonly receipts: Receipt[] = [];
  private readonly affected = new Set<Set<Receipt>>();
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
      for (const { path } of readers) if (!this.outdated.has(path.id)) this.check(view.stored(path));
    }
    this.checkClaims();
  }

  /** Makes the ledger describe the new tree. */
  record(): void {
    for (const id of this.outdated) this.ledger.remove(id);
    for (const receipt of this.receipts) this.ledger.add(receipt);
  }

  /** `cursor` is the changed instance in the new tree, unless it is deleted or has no checks of its own. */
  private visit(change: Change<InstancePath>, cursor: Cursor | undefined): void {
    const children = changesIn(change);
    const isTouched = children.some(
      (child) => !(child.before instanceof Branch && child.after instanceof Branch) || child.rank !== undefined,
    );
    if (cursor && (change.before === undefined || isTouched) && hasConstraints(cursor.schema)) this.check(cursor);
    if (change.after === undefined && this.ledger.has(change.path)) this.outdated.add(change.path.id);

    for (const child of children) {
      const { path, before, after, rank } = child;
      const onlyInside = before instanceof Branch && after instanceof Branch && rank === undefined;
      if (!onlyInside) for (const readers of this.ledger.readersOf(path)) this.affected.add(readers);
      if (!('children' in path.node) && path.node.kind !== 'leaf-list') continue;
      const isChecked = after !== undefined && (path.node.config || this.withState);
      this.visit(child, isChecked ? cursor?.below(path.node, path.key, after, path) : undefined);
    }
  }

  private check(cursor: Cursor): void {
    const { findings } = this;
    const reads: Read[] = [];
    const [errorCount, claimCount] = [findings.errors.length, findings.claims.length];
    // A change of the instance's own children brings it up for a check anyway.
    cursor.view.onRead = (parent, node, key) => {
      if (parent !== cursor) reads.push({ node, id: childId(parent.path, node, key) });
    };
    this.constraints.check(cursor);
    cursor.view.onRead = undefined;

    const { path } = cursor;
    const claims = findings.claims.splice(claimCount);
    const failed = findings.errors.length > errorCount;
    if (this.ledger.has(path)) this.outdated.add(path.id);
    if (reads.length > 0 || claims.length > 0 || failed) this.receipts.push({ path, reads, claims, failed });
  }

  private checkClaims(): void {
    const holders = new Map<string, Receipt>();
    for (const receipt of this.receipts) {
      for (const claim of receipt.claims) {
        const old = this.ledger.holderOf(claim);
        const holder = holders.get(claim.id) ?? (old && !this.outdated.has(old.path.id) ? old : receipt);
        holders.set(claim.id, holder);
        if (holder === receipt) continue;
        const names = claim.leaves.map(({ name }) => name).join(' and ');
        const message = `${names} must be unique, and ${holder.path.toString()} has the same`;
        this.findings.add('operation-failed', 'data-not-unique', receipt.path, message);
      }
    }
  }
}
