import { applyEdits, Branch, diff, InstancePath, merge, setBy, Validator, View } from '@yangcomb/data';
import type { Change, Edit, Verdict } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Queue } from '../concurrency.ts';
import { NamingContext } from '../names/naming-context.ts';
import { Logger } from '../plugin/services.ts';
import { stateOf } from '../read/combine.ts';
import { Reading } from '../read/reading.ts';
import { failureAt } from '../registry.ts';
import { Execution } from '../write/apply.ts';
import { Dependencies } from '../write/dependencies.ts';
import { Plan } from '../write/plan.ts';
import { subjectsBelow } from '../write/subject.ts';
import { Customizers } from './customizers.ts';
import { Store } from './store.ts';

export interface Commit {
  readonly before: Branch;
  readonly after: Branch;
}

/**
 * - `config`: running.
 * - `state`: the `config false` nodes that readers return.
 * - `all`: both of those.
 * - `operational`: all that readers return, whether it is configured or not.
 */
export type Content = 'config' | 'state' | 'all' | 'operational';

/** The configuration, and the one road by which it changes. Commits run one at a time; a read never waits for one. */
@injectable()
export class Datastore {
  readonly schema: Schema;
  private tree: Branch;
  private readonly validator: Validator;
  private dependencies = new Dependencies();
  private readonly commits = new Queue();

  constructor(
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
    @inject(Logger) private readonly logger: Logger,
  ) {
    this.schema = customizers.schema;
    this.tree = new Branch(this.schema);
    this.validator = new Validator(this.schema);
  }

  get running(): Branch {
    return this.tree;
  }

  /** Brings the dataplane to the stored configuration, or with an empty store, adopts what the dataplane has. */
  async start(): Promise<void> {
    const stored = this.store.open(this.schema);
    this.naming.load(stored?.names ?? []);
    const actual = await this.reading('initializers').read(InstancePath.root(this.schema));
    const wanted = stored?.running ?? actual;
    if (!wanted.isEmpty) this.validate(wanted).accept();

    const plan = new Plan(diff(actual, wanted), this.customizers.writers, this.dependenciesIn(actual), {
      spares: () => true,
    });
    await this.execute(plan, {
      path: InstancePath.root(this.schema),
      before: stored?.running,
      after: wanted,
      children: [],
    });
    this.dependencies = this.dependenciesIn(wanted);
    this.tree = wanted;
  }

  /** Lets the commits that have begun or are waiting finish. */
  stop(): Promise<void> {
    return this.commits.run(() => this.store.close());
  }

  /**
   * Makes all of the edits or none, and resolves once the result is in the dataplane and on disk. `editsFor` is called
   * when it is this commit's turn, so that what it checks still holds when the edits are made.
   */
  commit(editsFor: (running: Branch) => readonly Edit[]): Promise<Commit> {
    return this.commits.run(async () => {
      const before = this.tree;
      const edits = editsFor(before);
      const verdict = this.validate(applyEdits(before, edits), setBy(edits));
      if (verdict.change.children.length === 0) return { before, after: before };

      const plan = new Plan(verdict.change, this.customizers.writers, this.dependencies);
      await this.execute(plan, verdict.change);
      plan.accept();
      verdict.accept();
      this.tree = verdict.tree;
      return { before, after: verdict.tree };
    });
  }

  /** A tree that has the content at `path` and below it. It may hold more. */
  async read(path: InstancePath, content: Content): Promise<Branch> {
    const config = this.tree;
    if (content === 'config') return config;
    const read = await this.reading('readers').read(path);
    if (content === 'operational') return read;
    const state = stateOf(read, config) ?? new Branch(this.schema);
    return content === 'state' ? state : merge(config, state);
  }

  private validate(tree: Branch, wasSet?: (path: InstancePath) => boolean): Verdict {
    const verdict = this.validator.check(tree, wasSet);
    const [first, ...related] = verdict.errors;
    if (first) throw first.with({ related });
    return verdict;
  }

  private async execute(plan: Plan, change: Change<InstancePath>): Promise<void> {
    const execution = new Execution(this.naming);
    try {
      await execution.apply(plan.batches);
      this.store.save({ change, names: this.naming.unsaved() });
      this.naming.markSaved();
    } catch (error) {
      await execution.undo();
      const failure = failureAt(change.path, error, 'save the configuration');
      for (const each of [failure, ...execution.doubts]) this.logger.warn(each.describe());
      throw failure.with({ related: execution.doubts });
    }
  }

  private dependenciesIn(tree: Branch): Dependencies {
    const dependencies = new Dependencies();
    for (const subject of subjectsBelow(new View(tree).root, this.customizers.writers)) {
      dependencies.set(
        subject.path,
        subject.targets().map(({ id }) => id),
      );
    }
    return dependencies;
  }

  private reading(kind: 'readers' | 'initializers'): Reading {
    return new Reading({
      readers: this.customizers[kind],
      mappings: this.customizers.mappings,
      running: this.tree,
      names: (scope) => this.naming.names(scope, { adopt: kind === 'initializers' }),
    });
  }
}
