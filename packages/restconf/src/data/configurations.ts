import type { Candidate, Datastore, EditsFor, Locks, Session, Startup, Step } from '@yangcomb/core/host';
import { Branch, type InstancePath } from '@yangcomb/data';
import type { Validators } from './preconditions.ts';
import { versionOf } from './versions.ts';

/** A configuration datastore. */
export abstract class Configuration {
  private noticed: { readonly version: string; readonly time: Date } | undefined;

  constructor(protected readonly datastore: Datastore) {}

  abstract get tree(): Branch;

  /** Makes all of the edits or none. Resolves with the tree that they have left, if that is known. */
  abstract edit(editsFor: EditsFor, session: Session): Promise<Branch | undefined>;

  /** The steps that would bring the dataplane from running to this datastore with the edits. Nothing is changed. */
  async plan(editsFor: EditsFor, session: Session): Promise<readonly Step[]> {
    return (await this.datastore.dryRun(() => this.tree, editsFor, session)).steps;
  }

  /** Every resource has the time of its datastore, as RFC 8040 3.5.1 allows. */
  validators(target: InstancePath, tree: Branch): Validators {
    const stored = target.find(tree);
    return { version: stored === undefined ? undefined : versionOf(stored), modified: this.lastChange() };
  }

  /** When the tree was first seen as it is now, which is never before it became so. */
  protected lastChange(): Date {
    const version = versionOf(this.tree);
    if (this.noticed?.version !== version) this.noticed = { version, time: new Date() };
    return this.noticed.time;
  }
}

export class RunningConfiguration extends Configuration {
  constructor(datastore: Datastore) {
    super(datastore);
    this.lastChange();
    datastore.onCommit(() => this.lastChange());
  }

  get tree(): Branch {
    return this.datastore.running;
  }

  async edit(editsFor: EditsFor, session: Session): Promise<Branch> {
    return (await this.datastore.commit(editsFor, session)).after;
  }
}

/** Running, for clients that know of no other datastore: where there is a startup, it follows (RFC 8040 1.4). */
export class UnifiedConfiguration extends RunningConfiguration {
  constructor(
    datastore: Datastore,
    private readonly startup: Startup,
    private readonly locks: Locks,
  ) {
    super(datastore);
  }

  override async edit(editsFor: EditsFor, session: Session): Promise<Branch> {
    this.locks.check('startup', session);
    const after = await super.edit(editsFor, session);
    await this.startup.copyRunning(session);
    return after;
  }
}

export class CandidateConfiguration extends Configuration {
  constructor(
    datastore: Datastore,
    private readonly candidate: Candidate,
  ) {
    super(datastore);
  }

  get tree(): Branch {
    return this.candidate.tree;
  }

  async edit(editsFor: EditsFor, session: Session): Promise<undefined> {
    await this.candidate.edit(editsFor, session);
  }
}

export class StartupConfiguration extends Configuration {
  constructor(
    datastore: Datastore,
    private readonly startup: Startup,
  ) {
    super(datastore);
  }

  get tree(): Branch {
    return this.startup.tree ?? new Branch(this.datastore.schema);
  }

  async edit(editsFor: EditsFor, session: Session): Promise<undefined> {
    await this.startup.edit(editsFor, session);
  }
}
