import type { Schema } from '@yangcomb/yang';
import { diff, type Change } from '../diff.ts';
import { applyEdits } from '../edit.ts';
import { RpcError } from '../error.ts';
import { InstancePath } from '../path.ts';
import { Branch } from '../tree.ts';
import { oneLine } from './constraints.ts';
import { Ledger } from './ledger.ts';
import { Pass } from './pass.ts';

export interface Verdict {
  /** The tree that was checked, without the data that a false `when` has ruled out. */
  readonly tree: Branch;
  /** From the validator's tree to that one. */
  readonly change: Change<InstancePath>;
  readonly errors: readonly RpcError[];
  /** Makes that tree the one that the next is compared with. Only for a verdict without errors. */
  accept(): void;
}

/**
 * Validates one tree after another, and checks only what can differ. Each check leaves a receipt of what it read; it is
 * repeated when its instance is touched, or one of those reads would give another answer.
 */
export class Validator {
  private readonly ledger = new Ledger();
  private tree: Branch;

  constructor(
    schema: Schema,
    private readonly withState = false,
  ) {
    // A model may demand data that the empty tree lacks. The ledger then holds the failure until a change mends it.
    this.tree = new Branch(schema);
    const start = { path: InstancePath.root(schema), before: undefined, after: this.tree, children: [] };
    new Pass(this.ledger, start, withState).record();
  }

  /** Data whose `when` is false is deleted, unless `wasSet` says that the client has just asked for it (RFC 7950 8.3). */
  check(candidate: Branch, wasSet: (path: InstancePath) => boolean = () => true): Verdict {
    const errors: RpcError[] = [];
    for (let tree = candidate.withoutVoids(); ;) {
      const change = diff(this.tree, tree);
      const pass = new Pass(this.ledger, change, this.withState);
      const { ruledOut } = pass.findings;
      if (ruledOut.length === 0) {
        const accept = (): void => {
          if (this.tree !== change.before) throw new Error('another tree was accepted after this one was checked');
          pass.record();
          this.tree = tree;
        };
        return { tree, change, errors: [...errors, ...pass.findings.errors], accept };
      }

      for (const { path, when } of ruledOut) {
        if (!wasSet(path)) continue;
        const message = `"${path.node.name}" may only exist when "${oneLine(when.xpath.text)}"`;
        errors.push(new RpcError('unknown-element', message, { path, info: { 'bad-element': path.node.name } }));
      }
      tree = applyEdits(
        tree,
        ruledOut.map(({ path }) => ({ operation: 'remove', path })),
      );
    }
  }
}
