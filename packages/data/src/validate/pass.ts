import { compare } from '../btree.ts';
import { changesIn, type Change } from '../diff.ts';
import { RpcError } from '../error.ts';
import { childId, type InstancePath } from '../path.ts';
import { Branch } from '../tree.ts';
import type { Cursor } from '../view/cursor.ts';
import { View } from '../view/view.ts';
import { Constraints, Findings, hasConstraints, type Claim } from './constraints.ts';
import { anywhere, type Ledger, type Read, type Receipt } from './ledger.ts';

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
    const isTouched = !(change.before instanceof Branch) || !children.every(isOnlyInside);
    if (cursor && isTouched && hasConstraints(cursor.schema)) this.check(cursor);
    if (change.after === undefined && this.ledger.has(change.path)) this.outdated.add(change.path.id);

    for (const child of children) {
      const { path, after } = child;
      if (!isOnlyInside(child)) for (const readers of this.ledger.readersOf(path)) this.affected.add(readers);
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
      if (parent !== cursor) reads.push({ node, id: parent ? childId(parent.path, node, key) : anywhere });
    };
    this.constraints.check(cursor);
    cursor.view.onRead = undefined;

    const { path } = cursor;
    const claims = findings.claims.splice(claimCount);
    const failed = findings.errors.length > errorCount;
    if (this.ledger.has(path)) this.outdated.add(path.id);
    if (reads.length > 0 || claims.length > 0 || failed) this.receipts.push({ path, reads, claims, failed });
  }

  /** Of entries that clash, the one with the lowest key is spared, so that the errors do not depend on which came first. */
  private checkClaims(): void {
    const claimants = new Map<string, { readonly claim: Claim; readonly paths: InstancePath[] }>();
    for (const { path, claims } of this.receipts) {
      for (const claim of claims) {
        const old = this.ledger.holderOf(claim)?.path;
        const group = claimants.get(claim.id) ?? { claim, paths: old && !this.outdated.has(old.id) ? [old] : [] };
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
