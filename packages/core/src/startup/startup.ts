import { Branch, decodeDocument, diff, merge, RpcError, type JsonObject } from '@yangcomb/data';
import { causeOf, readText } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { fromDocument, toDocument } from '../commit/documents.ts';
import { Locks } from '../commit/locks.ts';
import { recordOf } from '../commit/record.ts';
import { Running } from '../commit/running.ts';
import { theAgent, type Session } from '../commit/session.ts';
import { Customizers } from '../host/customizers.ts';
import { Store, type Saving } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import { settingsOf } from '../plugin/plugin.ts';
import { Logger, StartupError } from '../plugin/services.ts';
import { revisionsOf, stepsBetween, upgraded, type Revisions } from './upgrade.ts';

export const startupSettings = z.object({
  mode: z.enum(['running', 'startup', 'init', 'none']).default('running'),
  merge: z.string().min(1).optional(),
});

type Settings = z.infer<typeof startupSettings>;

const wayForward =
  'Nothing was changed. Start with the modules that it was made for; or "export" it, edit it and "import" it; or discard it with -o startup.mode=init';

const describeAll = (errors: readonly RpcError[]): string[] =>
  errors.flatMap((error) => [error, ...error.related]).map((error) => error.describe());

/** Decides what running is when the agent starts, and keeps the startup datastore. */
@injectable()
export class Startup {
  private saved: Branch | undefined;

  constructor(
    @inject(settingsOf(startupSettings)) private readonly settings: Settings,
    @inject(Running) private readonly running: Running,
    @inject(Locks) private readonly locks: Locks,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  get mode(): Settings['mode'] {
    return this.settings.mode;
  }

  /** The startup datastore. Undefined unless the mode is `startup`. */
  get tree(): Branch | undefined {
    return this.saved;
  }

  /** Replaces the startup datastore. */
  replace(tree: Branch, session: Session): Promise<void> {
    return this.update(() => tree, session);
  }

  /** `treeFor` is called when it is this change's turn, so that it undoes no other. */
  update(treeFor: (startup: Branch) => Branch, session: Session): Promise<void> {
    return this.running.turns.run(() => {
      this.locks.check('startup', session);
      const tree = treeFor(this.saved ?? new Branch(this.customizers.schema));
      if (!tree.isEmpty) this.running.plan(this.running.validate(tree));
      this.running.save({ notes: { startup: toDocument(tree) } });
      this.saved = tree;
    });
  }

  start(): void {
    this.load();
  }

  stop(): void {
    this.store.close();
  }

  /** Opens the store, and sets running. A `replacement` takes the place of what is stored, whether that fits or not. */
  load(replacement?: Branch): void {
    const { schema, upgrades } = this.customizers;
    // First, so that one that is refused does not even create a store.
    if (replacement) this.accept(replacement, true);
    const stored = this.store.open();
    const revisions = revisionsOf(schema);
    const steps = stepsBetween(JSON.parse(this.store.note('revisions') ?? '{}') as Revisions, revisions, upgrades);
    const read = (document: JsonObject): ReturnType<typeof fromDocument> =>
      fromDocument(upgraded(document, steps), schema);
    const startupText = this.store.note('startup');
    const startup = startupText === undefined ? undefined : upgraded(JSON.parse(startupText) as JsonObject, steps);

    const previous = read(stored.running);
    const chosen =
      replacement || this.mode === 'init'
        ? { tree: replacement ?? new Branch(schema), errors: [] }
        : this.mode === 'startup' && startup
          ? fromDocument(startup, schema)
          : stored.checkpoint
            ? read(stored.checkpoint)
            : previous;
    if (chosen.errors.length > 0)
      throw new StartupError(
        `the stored configuration does not fit the modules. ${wayForward}`,
        describeAll(chosen.errors),
      );
    if (!replacement) this.accept(this.withExtra(chosen.tree), false);

    this.naming.load(stored.names);
    for (const [id, document] of stored.journal) this.running.journal.set(id, read(document).tree);
    if (stored.checkpoint) this.logger.warn('a confirmed commit was never confirmed, so it is rolled back');
    if (this.mode === 'startup') this.saved = replacement ?? chosen.tree;

    const startupNote = this.saved ? toDocument(this.saved) : startup && JSON.stringify(startup);
    this.saveFrom(previous.tree, {
      revisions: JSON.stringify(revisions),
      ...(startupNote === undefined ? {} : { startup: startupNote }),
      ...(replacement || this.mode === 'init' ? { adopted: 'true' } : {}),
    });
  }

  private withExtra(tree: Branch): Branch {
    const file = this.settings.merge;
    if (file === undefined) return tree;
    try {
      return merge(tree, decodeDocument(readText(file), this.customizers.schema, {}));
    } catch (error) {
      throw new StartupError(`cannot merge ${file}: ${error instanceof RpcError ? error.describe() : causeOf(error)}`);
    }
  }

  /** A model may demand data, and the agent must still start so that a client can give it. */
  private accept(tree: Branch, isReplacement: boolean): void {
    try {
      if (!tree.isEmpty) this.running.accept(this.running.plan(this.running.validate(tree)));
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      const what = isReplacement
        ? 'the new configuration'
        : this.settings.merge
          ? `the stored configuration with ${this.settings.merge}`
          : 'the stored configuration';
      throw new StartupError(`${what} is not valid.${isReplacement ? '' : ` ${wayForward}`}`, describeAll([error]));
    }
  }

  /** What running has lost since it was stored is still ours in the dataplane, so the journal keeps it. */
  private saveFrom(previous: Branch, notes: Saving['notes'] = {}): void {
    const change = diff(previous, this.running.tree);
    const hasChanged = change.children.length > 0;
    if (hasChanged && !previous.isEmpty) this.running.journal.set(this.store.journal(toDocument(previous)), previous);
    this.running.save({
      rewrite: previous,
      ...(hasChanged ? { change, record: recordOf(change, theAgent) } : {}),
      notes,
      checkpoint: 'clear',
    });
  }
}
