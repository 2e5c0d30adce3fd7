import { isToldInside, Notifications, operationOf, outline, type Session } from '@yangcomb/core/host';
import type { Change, InstancePath } from '@yangcomb/data';
import { valueText } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { isIP } from 'node:net';
import * as model from './generated/model.ts';
import { plainAddress } from './session/link.ts';

const maxEdits = 100;

interface Edit {
  readonly path: InstancePath;
  readonly operation: NonNullable<model.Edit['operation']>;
}

/** A session of another protocol has the id 0. */
function sessionOf({ user, id = 0, host = '' }: Session): model.NetconfSessionStart {
  return { username: user, sessionId: id, sourceHost: isIP(host) ? plainAddress(host) : undefined };
}

/** An instance-identifier has no way to write a key that holds both kinds of quotation mark. */
const unnameable = ({ keys }: InstancePath): boolean =>
  keys.map(valueText).some((text) => text.includes('"') && text.includes("'"));

/** What has changed. If that is too much to list, then the ancestors in which it has (RFC 6470 2.2). */
function editsOf(change: Change<InstancePath>, depth = Infinity): Edit[] {
  if (depth === 0) return [{ path: change.path, operation: 'merge' }];
  const changes = outline(change, maxEdits + 1, depth);
  if (changes.length > maxEdits) return editsOf(change, Math.max(...changes.map(({ path }) => path.steps.length)) - 1);
  return changes.map((each) => {
    const holder = each.path.steps.find(unnameable)?.parent;
    return { path: holder ?? each.path, operation: (holder ?? isToldInside(each)) ? 'merge' : operationOf(each) };
  });
}

/** The notifications of RFC 6470. */
@injectable()
export class Events {
  constructor(@inject(Notifications) private readonly notifications: Notifications) {}

  sessionStart(session: Session): void {
    this.notifications.emit(model.netconfSessionStart, sessionOf(session));
  }

  sessionEnd(
    session: Session,
    terminationReason: model.NetconfSessionEnd['terminationReason'],
    killedBy?: number,
  ): void {
    this.notifications.emit(model.netconfSessionEnd, { ...sessionOf(session), terminationReason, killedBy });
  }

  configChange(datastore: 'running' | 'startup', change: Change<InstancePath>, session: Session): void {
    if (change.children.length === 0) return;
    const changedBy = session.protocol === 'agent' ? { server: true as const } : sessionOf(session);
    const edits = editsOf(change);
    this.notifications.emitTailored(model.netconfConfigChange, (rights) => {
      const edit = edits
        .filter(({ path }) => rights.mayRead(path))
        .map(({ path, operation }) => ({ target: path.isChild() ? path.toString() : undefined, operation }));
      return edit.length > 0 ? { changedBy, datastore, edit } : undefined;
    });
  }

  /** It names no session: the published module has a `when` on those leaves that is never true. */
  confirmedCommit(confirmEvent: model.NetconfConfirmedCommit['confirmEvent'], timeout?: number): void {
    this.notifications.emit(model.netconfConfirmedCommit, { confirmEvent, timeout });
  }
}
