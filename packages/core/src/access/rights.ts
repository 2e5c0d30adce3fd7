import type { Branch, Edit, InstancePath, Message, Slot } from '@yangcomb/data';
import type { OperationNode } from '@yangcomb/yang';
import type { Session } from '../commit/session.ts';

/** What one user may do. Each `check` throws an `access-denied` error. */
export interface Rights {
  /** Whether the instance and all its ancestors may be read. For a whole list, whether its parent may. */
  mayRead(path: InstancePath): boolean;
  /** The same, and all that could be inside it too. */
  mayReadAll(path: InstancePath): boolean;
  /** The part of what is at `path` that may be read. */
  visible(content: Slot, path: InstancePath): Slot | undefined;
  mayReceive(notification: Message): boolean;
  /** An rpc may be given as `module:name`, and its parent is the root. */
  checkOperation(operation: OperationNode | string, parent: InstancePath): void;
  /** Refuses to even try edits of hidden data that may not be written: that one changes nothing would confirm a guess. */
  checkEdits(edits: readonly Edit[], tree: Branch): void;
  checkChange(before: Branch, after: Branch): void;
}

export const allRights: Rights = {
  mayRead: () => true,
  mayReadAll: () => true,
  visible: (content) => content,
  mayReceive: () => true,
  checkOperation: () => undefined,
  checkEdits: () => undefined,
  checkChange: () => undefined,
};

/** Decides what a session may do. The core asks it, and so every protocol gets the same verdicts. */
export abstract class AccessControl {
  /** As the running configuration has them now. */
  abstract rightsOf(session: Session): Rights;
}
