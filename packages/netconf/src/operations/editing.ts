import { Candidate, Datastore, Startup, type DatastoreName } from '@yangcomb/core/host';
import { applyEdits, Branch, diff, InstancePath, setBy, type Edit } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { EditRequest, type DefaultOperation } from '../content/edits.ts';
import { Events } from '../events.ts';
import type { NetconfSession } from '../session/session.ts';
import { badParameter, type Handlers, type Parameters } from './parameters.ts';
import { Trees } from './trees.ts';

type EditsFor = (tree: Branch) => readonly Edit[];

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
  ) {}

  /** An edit is made whole or not at all, which is what both of the other error options allow. */
  private async edit(input: Parameters, target: DatastoreName, session: NetconfSession): Promise<void> {
    if (input.text('error-option') === 'continue-on-error') {
      const message = 'continue-on-error is not supported: an edit is made whole or not at all';
      throw badParameter('operation-not-supported', 'error-option', message);
    }
    const operation = input.text('default-operation') as DefaultOperation;
    const { editsFor } = new EditRequest(input.required('config'), operation, this.datastore.schema);
    if (input.text('test-option') !== 'test-only') return this.write(target, editsFor, session);

    await this.datastore.commitTree(
      () => {
        const tree = this.trees.of(target);
        const edits = editsFor(tree);
        return { tree: applyEdits(tree, edits), wasSet: setBy(edits) };
      },
      session,
      { dryRun: true },
    );
  }

  private copy(input: Parameters, session: NetconfSession): Promise<void> {
    const [source, target] = [input.inside('source'), input.inside('target').datastore()];
    if (source.element(target)) throw badParameter('invalid-value', 'target', 'the source and the target are the same');
    return this.write(target, this.replacing(this.trees.in(source)), session);
  }

  private async validate(source: Parameters, session: NetconfSession): Promise<void> {
    const dryRun = { dryRun: true };
    if (!source.element('config') && source.datastore('intended') === 'candidate')
      await this.candidate.commit(session, dryRun);
    else await this.datastore.commit(this.replacing(this.trees.in(source)), session, dryRun);
  }

  private replacing(content: Branch): EditsFor {
    return () => [{ operation: 'replace', path: InstancePath.root(this.datastore.schema), content }];
  }

  private async write(target: DatastoreName, editsFor: EditsFor, session: NetconfSession): Promise<void> {
    if (target === 'candidate') await this.candidate.edit(editsFor, session);
    else if (target === 'running') await this.datastore.commit(editsFor, session);
    else await this.writeStartup(editsFor, session);
  }

  private async writeStartup(editsFor: EditsFor, session: NetconfSession): Promise<void> {
    let before = this.trees.of('startup');
    await this.startup.update((tree) => applyEdits((before = tree), editsFor(tree)), session);
    this.events.configChange('startup', diff(before, this.trees.of('startup')), session);
  }
}
