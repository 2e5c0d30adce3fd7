import { applyEdits, diff, InstancePath, View, type Branch, type ChildPath, type RpcError } from '@yangcomb/data';
import type { Running } from '../commit/running.ts';
import type { Customizers } from '../host/customizers.ts';
import type { NamingContext } from '../names/naming-context.ts';
import { withPauses, type Work } from '../pacing.ts';
import { Reading } from '../read/reading.ts';
import { Dependencies } from '../write/dependencies.ts';
import { Plan } from '../write/plan.ts';
import { subjectsBelow, type Subject } from '../write/subject.ts';
import type { Writers } from '../write/writers.ts';
import { Ownership } from './ownership.ts';
import type { Belief } from './recollection.ts';

/** What the dataplane has, as the initializers see it, beside what is configured. */
export class Survey {
  /** Instances that are not configured, and that somebody else made. Parents come before their children. */
  readonly foreign: Subject[] = [];
  /** Instances that are not configured, and that a commit of ours left behind. */
  readonly leftovers: Subject[] = [];
  private readonly dependencies = new Dependencies();

  private constructor(
    private readonly actual: Branch,
    /** One for each part that could not be read. Such a part counts as in step. */
    readonly blindSpots: readonly (readonly [ChildPath, RpcError])[],
    readonly belief: Belief,
    private readonly running: Running,
    private readonly writers: Writers,
  ) {}

  /** Also brings the naming context up to date. */
  static async take(
    belief: Belief,
    running: Running,
    customizers: Customizers,
    naming: NamingContext,
  ): Promise<Survey> {
    const { initializers: readers, mappings, schema, writers } = customizers;
    const seen = new Map<string, Set<string>>();
    const blindSpots: [ChildPath, RpcError][] = [];
    let actual = await new Reading({
      readers,
      mappings,
      running: running.tree,
      journal: [...running.journal.values()],
      names: (scope) => naming.names(scope, { seen }),
      onFailure: (path, error) => blindSpots.push([path, error]),
    }).read(InstancePath.root(schema));
    if (blindSpots.length === 0) naming.retain(seen);

    for (const [path] of blindSpots) {
      const content = path.find(running.tree);
      actual = applyEdits(actual, [
        content === undefined ? { operation: 'remove', path } : { operation: 'replace', path, content },
      ]);
    }
    for (const { path, ownItem } of [...belief.configured, ...belief.strays]) {
      const hasHolder = path.steps.every(
        (step) => !writers.at(step.node) || !customizers.readable.has(step.node) || step.find(actual) !== undefined,
      );
      if (hasHolder) actual = applyEdits(actual, [{ operation: 'merge', path, content: ownItem }]);
    }
    return withPauses(new Survey(actual, blindSpots, belief, running, writers).sort());
  }

  get problems(): RpcError[] {
    return this.blindSpots.map(([, error]) => error);
  }

  /** The configured instances in the blind spots. */
  unseen(): ChildPath[] {
    if (this.blindSpots.length === 0) return [];
    const blind = new Set(this.blindSpots.map(([{ id }]) => id));
    return subjectsBelow(new View(this.running.tree).root, this.writers)
      .map(({ path }) => path)
      .filter(({ steps }) => steps.some(({ parent, node }) => blind.has(parent.child(node).id)));
  }

  /** The way from the dataplane to running. */
  plan({ deletesForeign }: { deletesForeign: boolean }): Promise<Plan> {
    const { missing } = this.belief;
    const options = { absent: idsOf(missing), repair: { spared: idsOf(deletesForeign ? [] : this.foreign), missing } };
    return withPauses(Plan.make(diff(this.actual, this.running.tree), this.writers, this.dependencies, options));
  }

  private *sort(): Work<Survey> {
    const { running, writers } = this;
    const ownership = new Ownership(running, writers);
    for (const subject of subjectsBelow(new View(this.actual).root, writers)) {
      yield;
      this.dependencies.set(subject.path, targetsOf(subject));
      if (subject.path.find(running.tree) !== undefined) continue;
      (ownership.claims(subject) ? this.leftovers : this.foreign).push(subject);
    }
    return this;
  }
}

/** What was read has not been validated, and one odd object must not hold up the others. */
function targetsOf(subject: Subject): ChildPath[] {
  try {
    return subject.targets();
  } catch {
    return [];
  }
}

const idsOf = (subjects: readonly Subject[]): Set<string> => new Set(subjects.map(({ path }) => path.id));
