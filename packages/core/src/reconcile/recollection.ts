import { View, type Branch } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { Running } from '../commit/running.ts';
import { Customizers } from '../host/customizers.ts';
import { Store } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import { subjectsBelow, type Subject } from '../write/subject.ts';

type Epochs = ReadonlyMap<string, string>;

/** What is believed of the dataplane before the initializers have looked. The instances are those that they cannot read. */
export interface Belief {
  /** Whether a dataplane has lost all that it had, since the last reconcile. */
  readonly hasRestarted: boolean;
  /** Parents come before their children. */
  readonly configured: readonly Subject[];
  /** Those of them that may be gone, or may differ. */
  readonly missing: readonly Subject[];
  /** Not configured, but perhaps left behind by a commit that did not end well. */
  readonly strays: readonly Subject[];
  readonly epochs: Epochs;
}

/** Tells from the dataplanes' epochs and from the journal what has become of the instances that cannot be read. */
@injectable()
export class Recollection {
  /** As at the last reconcile of this process. */
  private epochs: Epochs | undefined;
  private readonly dealtWith = new WeakSet<Branch>();

  constructor(
    @inject(Running) private readonly running: Running,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
  ) {}

  belief(): Belief {
    const { tree, journal, unwritten } = this.running;
    const known = this.epochs ?? new Map(JSON.parse(this.store.note('epochs') ?? '[]') as [string, string][]);
    const changed = [...this.naming.epochs].filter(([name, epoch]) => known.get(name) !== epoch);
    // Without a connection, nothing says that the dataplane has outlived the agent.
    const isNew = this.customizers.connections.length > 0 ? changed.length > 0 : !this.epochs;
    const entries = [...journal.values()].filter((entry) => !this.dealtWith.has(entry));
    const configured = this.unreadableIn(tree);
    const restarted = changed.filter(([name]) => known.has(name));
    const isAllGone = restarted.length > 0 && restarted.length === this.customizers.connections.length;
    const journalled = isAllGone ? [] : [...journal.values()].flatMap((entry) => this.unreadableIn(entry));
    return {
      hasRestarted: restarted.length > 0,
      configured,
      missing: configured.filter(
        ({ path }) => isNew || unwritten.has(path.id) || entries.some((entry) => path.find(entry) !== undefined),
      ),
      strays: journalled.filter(({ path }) => path.find(tree) === undefined),
      epochs: new Map([...known, ...changed]),
    };
  }

  /** After a reconcile, which has written what was missing, or has noted it as unwritten. */
  moveOn({ epochs }: Belief): void {
    this.epochs = epochs;
    for (const entry of this.running.journal.values()) this.dealtWith.add(entry);
  }

  private unreadableIn(tree: Branch): Subject[] {
    const { writers, readable } = this.customizers;
    if (writers.all.every(({ mapping }) => readable.has(mapping.node))) return [];
    return subjectsBelow(new View(tree).root, writers).filter(({ path }) => !readable.has(path.node));
  }
}
