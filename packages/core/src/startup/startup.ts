import { Branch, decodeDocument, diff, merge, RpcError } from '@yangcomb/data';
import { causeOf, readText } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { Guard, screened, type EditsFor } from '../access/guard.ts';
import { fromDocument, toDocument } from '../commit/documents.ts';
import { Locks } from '../commit/locks.ts';
import { recordOf } from '../commit/record.ts';
import { Running } from '../commit/running.ts';
import { theAgent, type Session } from '../commit/session.ts';
import { Customizers } from '../host/customizers.ts';
import { Store } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import { atOnce, withPauses } from '../pacing.ts';
import { settingsOf } from '../plugin/plugin.ts';
import { Logger, StartupError } from '../plugin/services.ts';
import { openContents, type Contents } from './contents.ts';

export const startupSettings = z.object({
  mode: z.enum(['running', 'startup', 'init', 'none']).default('running'),
  merge: z.string().min(1).optional(),
});

type Settings = z.infer<typeof startupSettings>;

const withWayForward = (fault: string): string =>
  `${fault}. Nothing was changed. Start with the modules that it was made for; or "export" it, edit it and "import" it; or discard it with -o startup.mode=init`;

const describeAll = (errors: readonly RpcError[]): string[] => errors.map((error) => error.describe());

/** Decides what running is when the agent starts, and keeps the startup datastore. */
@injectable()
export class Startup {
  private saved: Branch | undefined;

  constructor(
    @inject(settingsOf(startupSettings)) private readonly settings: Settings,
    @inject(Running) private readonly running: Running,
    @inject(Locks) private readonly locks: Locks,
    @inject(Guard) private readonly guard: Guard,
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

  edit(editsFor: EditsFor, session: Session): Promise<void> {
    return this.update((startup) => this.guard.edit(startup, editsFor, session).tree, session);
  }

  /** It takes no rights to the data (RFC 8341 3.2.6). */
  copyRunning(session: Session): Promise<void> {
    return this.update(() => this.running.tree, session);
  }

  /** `treeFor` is called when it is this change's turn, so that it undoes no other. */
  private update(treeFor: (startup: Branch) => Branch, session: Session): Promise<void> {
    return this.running.turns.run(async () => {
      this.locks.check('startup', session);
      const tree = treeFor(this.saved ?? new Branch(this.customizers.schema));
      try {
        if (!tree.isEmpty) await withPauses(this.running.plan(this.running.validate(tree)));
      } catch (error) {
        throw screened(error, this.guard.rightsOf(session));
      }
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
    if (replacement) this.accept(replacement, 'the new configuration is not valid.');
    const contents = openContents(this.store, schema, upgrades);
    const tree = replacement ?? this.restore(contents);

    if (this.mode === 'startup') this.saved = tree;
    this.naming.load(contents.names);
    for (const [id, entry] of contents.journal) this.running.journal.set(id, entry);
    try {
      this.save(contents, { adopts: !replacement && this.mode !== 'init' });
    } catch (error) {
      throw new StartupError(`cannot write to the store: ${causeOf(error)}`);
    }
    if (contents.checkpoint) this.logger.warn('a confirmed commit was never confirmed, so it is rolled back');
  }

  /** Sets running, and returns what of it has come from the store. */
  private restore(contents: Contents): Branch {
    const { merge: file } = this.settings;
    const tree = this.mode === 'init' ? new Branch(this.customizers.schema) : this.chosenFrom(contents);
    if (file === undefined) this.accept(tree, withWayForward('the stored configuration is not valid'));
    else
      this.accept(merge(tree, this.read(file)), withWayForward(`the stored configuration with ${file} is not valid`));
    return tree;
  }

  private chosenFrom({ running, checkpoint, startup, failures }: Contents): Branch {
    if (failures.length > 0)
      throw new StartupError(withWayForward('cannot upgrade the stored configuration'), failures);
    const { tree, errors } =
      this.mode === 'startup' && startup ? fromDocument(startup, this.customizers.schema) : (checkpoint ?? running);
    if (errors.length === 0) return tree;
    throw new StartupError(withWayForward('the stored configuration does not fit the modules'), describeAll(errors));
  }

  private read(file: string): Branch {
    try {
      return decodeDocument(readText(file), this.customizers.schema, {});
    } catch (error) {
      throw new StartupError(`cannot merge ${file}: ${error instanceof RpcError ? error.describe() : causeOf(error)}`);
    }
  }

  /** A model may demand data, and the agent must still start so that a client can give it. */
  private accept(tree: Branch, refusal: string): void {
    try {
      if (!tree.isEmpty) this.running.accept(atOnce(this.running.plan(this.running.validate(tree))));
    } catch (error) {
      throw error instanceof RpcError ? new StartupError(refusal, describeAll([error, ...error.related])) : error;
    }
  }

  private save({ running: { tree: previous }, upgrade }: Contents, { adopts }: { adopts: boolean }): void {
    const { running, saved } = this;
    const change = diff(previous, running.tree);
    const hasChanged = change.children.length > 0;
    // No writer has been called for this change: what running has lost is still there, and the rest is in doubt.
    if (hasChanged) for (const tree of [previous, running.tree]) if (!tree.isEmpty) running.addToJournal(tree);
    running.save({
      ...upgrade,
      ...(hasChanged && { change, record: recordOf(change, theAgent) }),
      notes: { ...upgrade.notes, ...(saved && { startup: toDocument(saved) }), ...(!adopts && { adopted: 'true' }) },
      checkpoint: 'clear',
    });
    if (hasChanged && saved) this.logger.warn('running begins as startup; what was not saved there is in the history');
  }
}
