import { isRepeated, merge, RpcError, treeWith, type ChildPath } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { recordOf } from '../commit/record.ts';
import type { Proposal, Running } from '../commit/running.ts';
import { theAgent } from '../commit/session.ts';
import { atOnce } from '../pacing.ts';
import type { Logger } from '../plugin/services.ts';
import type { Subject } from '../write/subject.ts';

/** Its own, and that of its whole list, at which a fault such as a false `when` is reported. */
const idsOf = ({ id, parent, node }: ChildPath): string[] => [id, parent.child(node).id];

/** The id of the nearest of the entries that holds a fault, since half of one would mean something else. */
function objectAround({ path }: RpcError, ids: ReadonlySet<string>): string | undefined {
  const holders = path?.steps.filter(({ id }) => ids.has(id)) ?? [];
  return (holders.findLast(({ node }) => isRepeated(node)) ?? holders[0])?.id;
}

/** A proposal with as many of the instances as the model and the writers accept. */
function propose(foreign: readonly Subject[], running: Running, logger: Logger): Proposal | undefined {
  let remaining = foreign;
  while (remaining.length > 0) {
    const found = treeWith(
      running.tree.schema as Schema,
      remaining.map(({ path, ownItem }) => [path, ownItem]),
    );
    try {
      return atOnce(running.plan(running.validate(merge(running.tree, found))));
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      const faults = [error, ...error.related];
      for (const fault of faults) logger.warn(`not adopted from the dataplane: ${fault.describe()}`);
      const ids = new Set(remaining.flatMap(({ path }) => idsOf(path)));
      const dropped = new Set(faults.flatMap((fault) => objectAround(fault, ids) ?? []));
      if (dropped.size === 0) return undefined;
      remaining = remaining.filter(({ path }) => !path.steps.flatMap(idsOf).some((id) => dropped.has(id)));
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
  running.announce({ change, session: theAgent });
  logger.info(`objects adopted from the dataplane: ${record.editCount}`);
}
