import { applyEdits, RpcError, setBy, type Branch, type Edit, type InstancePath } from '@yangcomb/data';
import { inject, injectable, optional } from 'inversify';
import type { Session } from '../commit/session.ts';
import type { ReadContext } from '../plugin/customizers.ts';
import { AccessControl, allRights, type Rights } from './rights.ts';

/**
 * Called in a change's turn, so that what it checks still holds when the edits are made. The tree has hidden data too:
 * whoever looks an edit up in it calls `checkEdits` first, or the error that comes first would tell what is there.
 */
export type EditsFor = (tree: Branch, rights: Rights) => readonly Edit[];

export interface ProposedTree {
  readonly tree: Branch;
  /** Data whose `when` is false is an error if this is true of it, and is otherwise deleted. */
  readonly wasSet: (path: InstancePath) => boolean;
}

@injectable()
export class Guard {
  constructor(@inject(AccessControl) @optional() private readonly control?: AccessControl) {}

  rightsOf(session: Session): Rights {
    return this.control?.rightsOf(session) ?? allRights;
  }

  /** Makes a session's edits to a tree, if it may. */
  edit(base: Branch, editsFor: EditsFor, session: Session): ProposedTree & { edits: readonly Edit[] } {
    const rights = this.rightsOf(session);
    try {
      const edits = editsFor(base, rights);
      rights.checkEdits(edits, base);
      const tree = applyEdits(base, edits);
      rights.checkChange(base, tree);
      return { tree, edits, wasSet: setBy(edits) };
    } catch (error) {
      // That hidden data is missing, or is there already, must look the same as that it may not be written.
      throw error instanceof RpcError && !isTellable(error, rights) ? denial(error.path, rights) : error;
    }
  }
}

/** For a reader whose state tells of other data, as a history does. */
export const rightsIn = (context: ReadContext): Rights => context.cached(Guard, () => allRights);

const isTellable = ({ path, mentions }: RpcError, rights: Rights): boolean =>
  (!path || rights.mayRead(path)) && mentions.every((each) => rights.mayRead(each));

const readablePartOf = (path: InstancePath | undefined, rights: Rights): InstancePath | undefined =>
  path?.steps.findLast((step) => rights.mayRead(step));

const denial = (path: InstancePath | undefined, rights: Rights): RpcError =>
  new RpcError('access-denied', 'the request concerns data that you may not read', {
    path: readablePartOf(path, rights),
  });

function screen(error: RpcError, rights: Rights): RpcError {
  if (isTellable(error, rights)) return error;
  const { tag, appTag, type, path } = error;
  if (tag === 'access-denied') return denial(path, rights);
  return new RpcError(tag, 'the reason lies in data that you may not read', {
    appTag,
    type,
    path: readablePartOf(path, rights),
  });
}

/** An error and those related to it, without the paths and the messages that would tell of hidden data. */
export function screened<T>(error: T, rights: Rights): T | RpcError {
  if (!(error instanceof RpcError) || [error, ...error.related].every((each) => isTellable(each, rights))) return error;
  const [first, ...related] = [error, ...error.related].map((each) => screen(each, rights));
  // How often the same is said would count the hidden instances.
  const distinct = new Map(related.map((each) => [each.describe(), each]));
  distinct.delete((first as RpcError).describe());
  return (first as RpcError).with({ related: [...distinct.values()] });
}
