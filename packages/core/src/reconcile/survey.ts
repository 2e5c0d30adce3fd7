import { applyEdits, Branch, diff, InstancePath, View, type ChildPath, type Edit, type RpcError } from '@yangcomb/data';
import type { Running } from '../commit/running.ts';
import type { Customizers } from '../host/customizers.ts';
import { nodesOf } from '../model/mapping.ts';
import type { NamingContext } from '../names/naming-context.ts';
import { Reading } from '../read/reading.ts';
import { Dependencies } from '../write/dependencies.ts';
import { Plan } from '../write/plan.ts';
import { subjectsBelow, type Subject } from '../write/subject.ts';
import type { Writer } from '../write/writers.ts';

/** What the dataplane has, as the initializers see it, beside what is configured. */
export class Survey {
  /** Instances that are not configured, and that somebody else made. Parents come before their children. */
  readonly foreign: Subject[] = [];
  /** Instances that are not configured, and that a commit of ours left behind. */
  readonly leftovers: Subject[] = [];
  private readonly dependencies = new Dependencies();
  private readonly fingerprints = new Map<Writer, Set<string | undefined>>();

  private constructor(
    private readonly actual: Branch,
    /** One for each part that could not be read. Such a part counts as in step. */
    readonly blindSpots: readonly RpcError[],
    private readonly running: Running,
    private readonly customizers: Customizers,
  ) {
    const leftoverIds = new Set<string>();
    for (const subject of subjectsBelow(new View(actual).root, customizers.writers)) {
      const { path } = subject;
      this.dependencies.set(
        path,
        subject.targets().map(({ id }) => id),
      );
      if (path.find(running.tree) !== undefined) continue;
      const isOurs =
        path.steps.some(({ id }) => leftoverIds.has(id)) || this.isJournalled(path) || this.isRecognised(subject);
      if (isOurs) leftoverIds.add(path.id);
      (isOurs ? this.leftovers : this.foreign).push(subject);
    }
  }

  /** Also brings the naming context up to date. */
  static async take(running: Running, customizers: Customizers, naming: NamingContext): Promise<Survey> {
    const { initializers: readers, mappings, schema } = customizers;
    const seen = new Map<string, Set<string>>();
    const failures: [ChildPath, RpcError][] = [];
    const read = await new Reading({
      readers,
      mappings,
      running: running.tree,
      names: (scope) => naming.names(scope, { seen }),
      onFailure: (path, error) => failures.push([path, error]),
    }).read(InstancePath.root(schema));
    if (failures.length === 0) naming.retain(seen);

    const unread = failures.map(([path]) => copy(path, running.tree));
    const actual = withUnreadable(applyEdits(read, unread), running, customizers);
    return new Survey(
      actual,
      failures.map(([, error]) => error),
      running,
      customizers,
    );
  }

  /** The way from the dataplane to running. */
  plan({ deletesForeign }: { deletesForeign: boolean }): Plan {
    const spared = new Set(deletesForeign ? [] : this.foreign.map(({ path }) => path.id));
    return new Plan(diff(this.actual, this.running.tree), this.customizers.writers, this.dependencies, { spared });
  }

  private isJournalled(path: ChildPath): boolean {
    return [...this.running.journal.values()].some((tree) => path.find(tree) !== undefined);
  }

  private isRecognised(subject: Subject): boolean {
    const fingerprintOf = (each: Subject): string | undefined =>
      each.writer.customizer.fingerprint?.(each.value, each.context);
    const fingerprint = fingerprintOf(subject);
    if (fingerprint === undefined) return false;

    const { writer } = subject;
    if (!this.fingerprints.has(writer)) {
      const trees = [this.running.tree, ...this.running.journal.values()];
      const ours = trees.flatMap((tree) => subjectsBelow(new View(tree).root, this.customizers.writers));
      this.fingerprints.set(writer, new Set(ours.filter((each) => each.writer === writer).map(fingerprintOf)));
    }
    return this.fingerprints.get(writer)?.has(fingerprint) ?? false;
  }
}

function copy(path: ChildPath, from: Branch): Edit {
  const content = path.find(from);
  return content === undefined ? { operation: 'remove', path } : { operation: 'replace', path, content };
}

/** The writers' instances in a tree for which there is no initializer. */
export function unreadableSubjects(tree: Branch, { initializers, writers }: Customizers): Subject[] {
  const readable = new Set(initializers.all.flatMap(({ mapping }) => nodesOf(mapping)));
  if (writers.all.every(({ mapping }) => readable.has(mapping.node))) return [];
  return subjectsBelow(new View(tree).root, writers).filter(({ path }) => !readable.has(path.node));
}

/** What no initializer can read is taken to be there, unless it is known to be absent or its parent is. */
function withUnreadable(read: Branch, running: Running, customizers: Customizers): Branch {
  return unreadableSubjects(running.tree, customizers).reduce((tree, { path }) => {
    const parent = customizers.writers.instanceAround(path.parent);
    const isThere = !running.absent.has(path.id) && (!parent || parent.find(tree) !== undefined);
    return applyEdits(tree, [isThere ? copy(path, running.tree) : { operation: 'remove', path }]);
  }, read);
}
