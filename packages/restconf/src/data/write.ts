import type { EditsFor } from '@yangcomb/core/host';
import { View, type Branch, type InstancePath } from '@yangcomb/data';
import { missingData } from '../http/errors.ts';
import { bestFormat, replyFormat } from '../http/media.ts';
import type { Exchange, Reply } from '../http/resource.ts';
import type { Configuration } from './configurations.ts';
import { planReply } from './dry-run.ts';
import { checkBeforeWrite, validatorHeaders } from './preconditions.ts';

/** A request to change data, decoded. */
export interface Write {
  readonly isDryRun: boolean;
  /** Whether the target must be stored, or may also be implied by the model. Without this, it need not exist. */
  readonly needsTarget?: 'stored' | 'implied';
  readonly editsFor: EditsFor;
  /** What the reply's entity tag is of, if not of the target. */
  readonly subject?: InstancePath;
  reply(targetExisted: boolean): Reply;
}

/** A container without presence is there whenever its parent is. */
function isImplied(target: InstancePath, tree: Branch): boolean {
  if (!target.isChild() || target.find(tree) !== undefined) return true;
  if (target.node.kind === 'container' && !target.node.presence) return isImplied(target.parent, tree);
  return new View(tree).at(target) !== undefined;
}

export async function perform(
  write: Write,
  { request, dialect, session }: Exchange,
  target: InstancePath,
  configuration: Configuration,
): Promise<Reply> {
  const { needsTarget, subject = target } = write;
  let existed = false;
  const checkedEditsFor: EditsFor = (tree, rights) => {
    existed = target.find(tree) !== undefined;
    if (!existed && needsTarget === 'stored') throw missingData(target, dialect);
    if (!existed && needsTarget === 'implied' && !isImplied(target, tree))
      throw missingData(target, dialect, `${request.method} needs its target to exist; create it with PUT`);
    checkBeforeWrite(request, configuration.validators(target, tree), target);
    return write.editsFor(tree, rights);
  };

  if (write.isDryRun) {
    const format = replyFormat(request, dialect);
    return planReply(await configuration.plan(checkedEditsFor, session), format);
  }
  const after = await configuration.edit(checkedEditsFor, session);
  const { encoding } = bestFormat(request, dialect);
  const reply = write.reply(existed);
  return {
    ...reply,
    headers: { ...reply.headers, ...(after && validatorHeaders(configuration.validators(subject, after), encoding)) },
  };
}
