import { merge, RpcError, treeWith, type Item } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { recordOf } from '../commit/record.ts';
import type { Proposal, Running } from '../commit/running.ts';
import { theAgent } from '../commit/session.ts';
import type { Logger } from '../plugin/services.ts';
import type { Subject } from '../write/subject.ts';

/** A proposal with as many of the instances as the model and the writers accept. */
function propose(foreign: readonly Subject[], running: Running, logger: Logger): Proposal | undefined {
  let remaining = foreign;
  while (remaining.length > 0) {
    const found = treeWith(
      running.tree.schema as Schema,
      remaining.map(({ path, cursor }) => [path, cursor.item as Item]),
    );
    try {
      return running.plan(running.validate(merge(running.tree, found)));
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      const faults = [error, ...error.related];
      for (const fault of faults) logger.warn(`not adopted from the dataplane: ${fault.describe()}`);
      const culprits = new Set(faults.flatMap(({ path }) => path?.steps.map(({ id }) => id) ?? []));
      const dropped = new Set(remaining.map(({ path }) => path.id).filter((id) => culprits.has(id)));
      if (dropped.size === 0) return undefined;
      remaining = remaining.filter(({ path }) => !path.steps.some(({ id }) => dropped.has(id)));
    }
  }
  return undefined;
}

/** Adds to running what the dataplane already has. No writer is called. */
export function adopt(foreign: readonly Subject[], running: Running, logger: Logger): void {
  const proposal = propose(foreign, running, logger);
  if (!proposal) return;
  const { change } = proposal.verdict;
  const record = recordOf(change, theAgent);
  running.save({ change, record });
  running.accept(proposal);
  running.emit('committed', { change, session: theAgent });
  logger.info(`objects adopted from the dataplane: ${record.editCount}`);
}
