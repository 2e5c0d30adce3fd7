import { Logger, type Service } from '@yangcomb/core';
import { DataFolder, Datastore, editCountOf, operationOf, outline } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { loggedPath } from './logged-path.ts';

/** The history has more. */
const maxEdits = 3;

/** Logs each commit: who, and where in the tree. Never a value, which may be a secret. */
@injectable()
export class Audit implements Service {
  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(DataFolder) private readonly folder: DataFolder,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  start(): void {
    const { folder, logger } = this;
    if (folder.isOpenToOthers) logger.warn(`others can enter the data folder; run: chmod 700 ${folder.path}`);
    this.datastore.onCommit(({ change, session: { user, protocol, host } }) => {
      const edits = outline(change, maxEdits).map((each) => `${operationOf(each)} ${loggedPath(each.path)}`);
      logger.info('audit: commit', { user, protocol, host, editCount: editCountOf(change), edits });
    });
  }
}
