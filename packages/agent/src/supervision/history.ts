import type { ListReaderCustomizer, ReadContext, State } from '@yangcomb/core';
import { allRights, Datastore, rightsIn, type CommitRecord, type Rights } from '@yangcomb/core/host';
import { InstancePath } from '@yangcomb/data';
import { moduleNames, parseInstanceIdentifier, Rejection, type Schema } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { agent, type Commit } from '../generated/model.ts';
import { Host } from './host.ts';
import { legal } from './views.ts';

function parsePath(text: string, schema: Schema): InstancePath | undefined {
  const steps = text === '/' ? [] : parseInstanceIdentifier(text, moduleNames(schema));
  if (steps instanceof Rejection) return undefined;
  return steps.reduce((path: InstancePath, { node, keys }) => path.child(node, keys), InstancePath.root(schema));
}

/** What a user may know of a commit. A path that the model no longer has is hidden, since no rule could be about it. */
function recordFor(record: CommitRecord, rights: Rights, schema: Schema): State<CommitRecord> | undefined {
  const may = (right: 'mayRead' | 'mayReadAll', text: string): boolean => {
    const path = parsePath(text, schema);
    return path !== undefined && rights[right](path);
  };
  const edits = record.edits
    .filter(({ path }) => may('mayRead', path))
    .map((edit) => ({ ...edit, value: may('mayReadAll', edit.path) ? edit.value : undefined }));
  if (edits.length === 0) return undefined;
  const isErrorHidden = record.errorPaths?.some((path) => !may('mayReadAll', path));
  return {
    ...record,
    edits,
    editCount: record.editCount === record.edits.length ? edits.length : undefined,
    error: isErrorHidden ? 'the reason lies in data that you may not read' : record.error,
  };
}

const commitOf = ({
  id,
  time,
  user,
  protocol,
  comment,
  error,
  editCount,
  edits,
}: State<CommitRecord>): State<Commit> => ({
  id,
  time,
  user: user && legal(user),
  protocol: protocol && legal(protocol),
  comment: comment && legal(comment),
  outcome: error === undefined ? 'committed' : 'failed',
  error: error && legal(error),
  editCount,
  edit: edits?.map(({ operation, path, value }) => ({ operation, path, value: value && legal(value) })),
});

@injectable()
export class HistoryReader implements ListReaderCustomizer<Commit> {
  readonly path = agent.history.commit;

  constructor(@inject(Host) private readonly host: Host) {}

  list(context: ReadContext): State<Commit>[] {
    const [datastore, rights] = [this.host.get(Datastore), rightsIn(context)];
    const records = datastore.history();
    const shown =
      rights === allRights ? records : records.flatMap((each) => recordFor(each, rights, datastore.schema) ?? []);
    return shown.map(commitOf);
  }
}
