import { AnyContent, applyEdits, Branch, changesIn, diff, rebase } from '@yangcomb/data';
import type { Change, ChildPath, Edit, InstancePath, Slot } from '@yangcomb/data';
import type { Agent } from '../connection/agent.ts';
import { textOf } from '../connection/xml.ts';
import { Failure, ifAllowed } from '../failure.ts';
import { pathText } from '../render/spelling.ts';
import { isHolder } from './steps.ts';

/** The places at which `tree` lacks what a change has made. */
function undoneIn(tree: Branch, change: Change<InstancePath>): ChildPath[] {
  return [...changesIn(change)].flatMap((child) => {
    const { path, before, after, children } = child;
    const hasOnlyMoved = child.rank !== undefined && before !== undefined && children.length === 0;
    if (hasOnlyMoved) return [];
    const now = path.find(tree);
    if (isHolder(path.node) || (now instanceof Branch && after instanceof Branch)) return undoneIn(tree, child);
    const isKept = now instanceof AnyContent && after instanceof AnyContent ? now.text === after.text : now === after;
    return isKept ? [] : path;
  });
}

/**
 * The operator's edits, as a private copy of running. The agent learns of them only when they are checked or committed,
 * so no other session can commit or discard them, and none is left behind.
 */
export class Draft {
  tree: Branch;
  private base: Branch;
  private tag: string | undefined;
  private isFresh = false;
  private readonly conflicts = new Map<string, ChildPath>();

  constructor(private readonly agent: Agent) {
    this.tree = this.base = new Branch(agent.schema);
  }

  get change(): Change<InstancePath> {
    return diff(this.base, this.tree);
  }

  get isModified(): boolean {
    return this.change.children.length > 0;
  }

  /** Quicker than `isModified`, but it may be true after an edit that was taken back. */
  get isTouched(): boolean {
    return this.tree !== this.base;
  }

  /** Says that time has passed, in which others may have committed. */
  expire(): void {
    this.isFresh = false;
  }

  /** Moves the edits onto running as it is now. */
  async refresh(): Promise<void> {
    const tag = textOf(await ifAllowed(this.agent.callOwn('cli', 'get-running-tag')), 'tag');
    if (tag === undefined || tag !== this.tag) {
      const running = await this.agent.readRunning();
      const { base, change } = this;
      [this.base, this.tree, this.tag] = [running, rebase(change, running), tag];
      const undone = change.children.length > 0 ? undoneIn(this.tree, diff(base, running)) : [];
      for (const path of undone) this.conflicts.set(path.id, path);
    }
  }

  /** To be called before an edit. A user who may write, but not read, edits an empty tree. */
  async prepare(): Promise<void> {
    if (!this.isFresh) await ifAllowed(this.refresh());
    this.isFresh = true;
  }

  require(path: InstancePath): Slot {
    const found = path.find(this.tree);
    if (found === undefined) throw new Failure(`${pathText(path)} is not in the configuration that you can see`);
    return found;
  }

  apply(edits: readonly Edit[]): void {
    this.tree = applyEdits(this.tree, edits);
  }

  /** Of the entries in a user's order, as few as possible count as moved. */
  replace(tree: Branch): void {
    this.tree = rebase(diff(this.base, tree), this.base);
  }

  discard(): void {
    this.tree = this.base;
    this.conflicts.clear();
  }

  /** To be called when running has changed by this shell's doing. */
  reset(): void {
    this.discard();
    this.expire();
  }

  /** Where the edits would undo what others have committed since they were made. Each place is given once. */
  takeConflicts(): ChildPath[] {
    const paths = [...this.conflicts.values()];
    this.conflicts.clear();
    return paths;
  }
}
