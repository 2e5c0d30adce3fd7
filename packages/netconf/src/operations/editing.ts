import { Candidate, Datastore, Guard, metered, Startup, type DatastoreName, type EditsFor } from '@yangcomb/core/host';
import { Branch, diff, InstancePath } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { EditRequest, type DefaultOperation } from '../content/edits.ts';
import { Events } from '../events.ts';
import type { NetconfSession } from '../session/session.ts';
import { badParameter, type Handlers, type Parameters } from './parameters.ts';
import { Trees } from './trees.ts';

@injectable()
export class Editing {
  readonly handlers: Handlers = {
    'ietf-netconf:edit-config': (input, session) => this.edit(input, input.inside('target').datastore(), session),
    'ietf-netconf-nmda:edit-data': (input, session) => this.edit(input, input.datastore(), session),
    'ietf-netconf:copy-config': (input, session) => this.copy(input, session),
    'ietf-netconf:delete-config': (input, session) =>
      this.write(input.inside('target').datastore(), this.replacing(new Branch(this.datastore.schema)), session),
    'ietf-netconf:validate': (input, session) => this.validate(input.inside('source'), session),
  };

  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Candidate) private readonly candidate: Candidate,
    @inject(Startup) private readonly startup: Startup,
    @inject(Trees) private readonly trees: Trees,
    @inject(Events) private readonly events: Events,
    @inject(Guard) private readonly guard: Guard,
  ) {}

  /** An edit is made whole or not at all, which is what both of the other error options allow. */
  private async edit(input: Parameters, target: DatastoreName, session: NetconfSession): Promise<void> {
    if (input.text('error-option') === 'continue-on-error') {
      const message = 'continue-on-error is not supported: an edit is made whole or not at all';
      throw badParameter('operation-not-supported', 'error-option', message);
    }
    const operation = input.text('default-operation') as DefaultOperation;
    const { editsFor } = metered(
      session.limits,
      () => new EditRequest(input.required('config'), operation, this.datastore.schema),
    );
    if (input.text('test-option') !== 'test-only') return this.write(target, editsFor, session);

    await this.datastore.dryRun(() => this.trees.of(target), editsFor, session);
  }

  private copy(input: Parameters, session: NetconfSession): Promise<void> {
    const [source, target] = [input.inside('source'), input.inside('target').datastore()];
    if (source.element(target)) throw badParameter('invalid-value', 'target', 'the source and the target are the same');
    if (target === 'startup' && source.element('running'))
      return this.writeStartup(() => this.startup.copyRunning(session), session);
    const whole = this.trees.in(source);
    const root = InstancePath.root(this.datastore.schema);
    // RFC 8341 3.2.6
    const content = source.element('config') ? whole : (this.guard.rightsOf(session).visible(whole, root) as Branch);
    return this.write(target, this.replacing(content), session);
  }

  private async validate(source: Parameters, session: NetconfSession): Promise<void> {
    const dryRun = { dryRun: true };
    if (source.element('config')) await this.datastore.commit(this.replacing(this.trees.in(source)), session, dryRun);
    else if (source.datastore('intended') === 'candidate') await this.candidate.commit(session, dryRun);
    else
      await this.datastore.dryRun(
        () => this.trees.in(source),
        () => [],
        session,
      );
  }

  private replacing(content: Branch): EditsFor {
    return () => [{ operation: 'replace', path: InstancePath.root(this.datastore.schema), content }];
  }

  private async write(target: DatastoreName, editsFor: EditsFor, session: NetconfSession): Promise<void> {
    if (target === 'candidate') await this.candidate.edit(editsFor, session);
    else if (target === 'running') await this.datastore.commit(editsFor, session);
    else await this.writeStartup(() => this.startup.edit(editsFor, session), session);
  }

  private async writeStartup(write: () => Promise<void>, session: NetconfSession): Promise<void> {
    // Tasks take their turns in order, so this one runs just before the write.
    const [before] = await Promise.all([this.datastore.inTurn(() => this.trees.of('startup')), write()]);
    this.events.configChange('startup', diff(before, this.trees.of('startup')), session);
  }
}
