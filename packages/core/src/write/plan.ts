import { changesIn, RpcError, View } from '@yangcomb/data';
import type { Branch, Change, ChildPath, Cursor, InstancePath } from '@yangcomb/data';
import type { Work } from '../pacing.ts';
import { refusalAt, throwAll } from '../registry.ts';
import type { Dependencies } from './dependencies.ts';
import type { Operation } from './operation.ts';
import { inDependencyOrder, refuseCycles, type Ordered } from './order.ts';
import { Subject, subjectsBelow } from './subject.ts';
import type { Writers } from './writers.ts';

export interface PlanOptions {
  /** The ids of instances that the old tree has, and the dataplane lacks. */
  readonly absent: ReadonlySet<string>;
  /** For the way from the dataplane to running. The writers have accepted that before, and are not asked again. */
  readonly repair?: {
    /** The ids of instances that only the old tree has, and that are to stay in the dataplane. */
    readonly spared: ReadonlySet<string>;
    /** Instances to create although both trees have them. */
    readonly missing: readonly Subject[];
  };
}

/** The writer calls that take the dataplane through one change. Making a plan writes nothing. */
export class Plan {
  /** The operations of one batch do not depend on each other. Deletes come first, in the reverse order of creation. */
  batches: readonly (readonly Operation[])[] = [];
  private readonly deletes = new Map<string, Operation>();
  private readonly writes = new Map<string, Operation>();
  private readonly newTargets = new Map<string, readonly ChildPath[]>();
  private readonly newPlaces = new Map<string, ChildPath>();
  private newNeeds: Ordered['needs'] = () => [];
  private oldNeeds: Ordered['needs'] = () => [];
  private readonly before: View;
  private readonly after: View;

  private constructor(
    change: Change<InstancePath>,
    private readonly writers: Writers,
    private readonly dependencies: Dependencies,
    private readonly options: PlanOptions,
  ) {
    this.before = new View(change.before as Branch);
    this.after = new View(change.after as Branch);
  }

  static *make(
    change: Change<InstancePath>,
    writers: Writers,
    dependencies: Dependencies,
    options: PlanOptions,
  ): Work<Plan> {
    const plan = new Plan(change, writers, dependencies, options);
    plan.collect(change, plan.before.root, plan.after.root);
    yield;
    plan.spread();
    if (!options.repair) yield* plan.validate();
    yield* plan.findTargets();
    if (!options.repair) plan.refuseCycles();
    plan.order();
    return plan;
  }

  get operations(): Operation[] {
    return this.batches.flat();
  }

  /** The instances that leave the old tree or are made anew, whether that takes a call or not. */
  get removed(): Subject[] {
    return [...this.deletes.values()].map(({ subject }) => subject);
  }

  /** The ids of the instances that will be as the new tree has them. */
  get settled(): string[] {
    return [...this.deletes.keys(), ...this.writes.keys()];
  }

  /** The operations on what an operation's instance needs: in the old tree for a delete, and else in the new. */
  supportsOf(operation: Operation): Operation[] {
    return operation.kind === 'delete' ? this.oldNeeds(operation) : this.newNeeds(operation);
  }

  /** The operations without whose success a create or an update makes no sense. */
  prerequisitesOf(operation: Operation): Operation[] {
    // An instance whose update has failed is there all the same.
    const creates = this.newNeeds(operation).filter(({ kind }) => kind === 'create');
    return creates.concat(this.deletes.get(operation.subject.path.id) ?? []);
  }

  /** Makes the dependencies describe the new tree. */
  accept(): void {
    for (const { subject } of this.deletes.values()) this.dependencies.set(subject.path, []);
    for (const [id, { subject }] of this.writes) this.dependencies.set(subject.path, this.newTargets.get(id) ?? []);
    this.dependencies.occupancy.move(this.settled, this.newPlaces);
  }

  private isLate({ path, writer }: Subject): boolean {
    return writer.customizer.isDeletedLast === true && !this.writes.has(path.id);
  }

  private isTouched({ id }: ChildPath): boolean {
    return this.writes.has(id) || this.deletes.has(id);
  }

  /** In the new tree. */
  private targetsOf(path: ChildPath): readonly ChildPath[] {
    return this.isTouched(path) ? (this.newTargets.get(path.id) ?? []) : this.dependencies.targetsOf(path);
  }

  /** Returns whether something changed that concerns the writer of `change`, or of its nearest ancestor with one. */
  private collect(change: Change<InstancePath>, before: Cursor | undefined, after: Cursor | undefined): boolean {
    let isModified = false;
    for (const child of changesIn(change, this.writers.concerns)) {
      const { path } = child;
      const { node, key } = path;
      if (child.after !== undefined && !this.writers.isHandled(node)) {
        throw new RpcError('operation-not-supported', `no plugin implements "${node.name}"`, { path });
      }
      const writer = this.writers.at(node);
      if (!writer && this.writers.ownerOf(node) && (child.children.length === 0 || child.rank !== undefined))
        isModified = true;
      if (!writer && !('children' in node)) continue;

      const old = child.before === undefined ? undefined : before?.below(node, key, child.before, path);
      const next = child.after === undefined ? undefined : after?.below(node, key, child.after, path);
      const isModifiedInside = this.collect(child, old, next) || !('children' in node);
      if (!writer) isModified ||= isModifiedInside;
      else if (!old || !next || isModifiedInside) {
        this.add(old && new Subject(this.writers, writer, old), next && new Subject(this.writers, writer, next));
      }
    }
    return isModified;
  }

  private add(old: Subject | undefined, next: Subject | undefined): void {
    if (old && next) {
      const { customizer } = next.writer;
      if (old.isSameAs(next)) return;
      const isPresent = !this.options.absent.has(old.path.id);
      if (isPresent && customizer.update && (customizer.canUpdate?.(old.value, next.value) ?? true)) {
        this.writes.set(next.path.id, { kind: 'update', subject: next, old });
        return;
      }
    }
    if (old && (next || !this.options.repair?.spared.has(old.path.id)))
      this.deletes.set(old.path.id, { kind: 'delete', subject: old });
    if (next) this.writes.set(next.path.id, { kind: 'create', subject: next });
  }

  /** Adds the instances that the change leaves alone, and that must be written all the same. */
  private spread(): void {
    for (const { kind, subject } of [...this.writes.values()]) {
      // What was written without an instance that it depends on is to come after it.
      if (kind === 'create') for (const path of this.dependencies.referrersOf(subject.path)) this.recreate(path);
    }
    for (const subject of this.options.repair?.missing ?? []) this.add(undefined, subject);
    // The map grows while it is walked, so this reaches the dependants of dependants.
    for (const { subject } of this.deletes.values()) {
      if (!this.isLate(subject)) for (const path of this.dependantsOf(subject)) this.recreate(path);
    }
  }

  private dependantsOf({ path, writer, cursor }: Subject): ChildPath[] {
    const { writers } = this;
    const staying = this.writes.has(path.id) ? subjectsBelow(cursor, writers) : [];
    return [
      ...this.dependencies.referrersOf(path),
      ...staying.filter((descendant) => !writers.enables(descendant.writer, writer)).map((each) => each.path),
      ...path.steps.filter((ancestor) => writers.enables(writer, writers.at(ancestor.node))),
    ];
  }

  /** An instance that stays must leave the dataplane with what it depends on, and come back after it. */
  private recreate(path: ChildPath): void {
    const writer = this.writers.at(path.node);
    if (!writer || this.deletes.has(path.id) || this.options.absent.has(path.id)) return;
    if (path.find(this.before.tree) === undefined || path.find(this.after.tree) === undefined) return;
    this.deletes.set(path.id, { kind: 'delete', subject: new Subject(this.writers, writer, this.before.stored(path)) });
    this.writes.set(path.id, { kind: 'create', subject: new Subject(this.writers, writer, this.after.stored(path)) });
  }

  private *validate(): Work<void> {
    const refusals: RpcError[] = [];
    const stays = (holder: ChildPath): boolean => !this.isTouched(holder);
    for (const { subject } of this.writes.values()) {
      yield;
      try {
        subject.writer.customizer.validate?.(subject.value, subject.context);
        this.dependencies.occupancy.request(subject, this.newPlaces, stays);
      } catch (error) {
        refusals.push(refusalAt(subject.path, error));
      }
    }
    throwAll(refusals);
  }

  private *findTargets(): Work<void> {
    for (const [id, { subject }] of this.writes) {
      const targets = subject.targets();
      if (targets.length > 0) this.newTargets.set(id, targets);
      yield;
    }
  }

  private order(): void {
    const { dependencies, writers } = this;
    const [early, late] = [new Map<string, Operation>(), [] as Operation[]];
    for (const [id, operation] of this.deletes) {
      if (this.options.absent.has(id)) continue;
      if (this.isLate(operation.subject)) late.push(operation);
      else early.set(id, operation);
    }
    const down = inDependencyOrder(early, (path) => dependencies.targetsOf(path), writers);
    const up = inDependencyOrder(this.writes, ({ id }) => this.newTargets.get(id) ?? [], writers);
    [this.oldNeeds, this.newNeeds] = [down.needs, up.needs];
    this.batches = [...down.batches.map((batch) => batch.reverse()).reverse(), ...up.batches, late].filter(
      (batch) => batch.length > 0,
    );
  }

  /** Ordering finds a cycle among the operations. Any other must enter them from an instance that was there before. */
  private refuseCycles(): void {
    const entrances = [...this.writes.values()]
      .filter(({ kind, subject }) => kind === 'update' || this.dependencies.isReferredTo(subject.path))
      .map(({ subject }) => subject.path);
    refuseCycles(entrances, (path) => this.targetsOf(path), this.writers);
  }
}
