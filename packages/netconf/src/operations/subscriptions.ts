import { Datastore, metered, Notifications, type Event } from '@yangcomb/core/host';
import { encodeXmlMessage, RpcError } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { filterIn } from '../content/filter.ts';
import type { NetconfSession } from '../session/session.ts';
import { Sessions } from '../session/sessions.ts';
import { encodeNotification } from '../wire/rpc.ts';
import { badParameter, type Handlers, type Parameters } from './parameters.ts';

const marker = (name: string): string => `<${name} xmlns="urn:ietf:params:xml:ns:netmod:notification"/>`;

function timeIn(input: Parameters, name: string): Date | undefined {
  const text = input.text(name);
  const time = text === undefined ? undefined : new Date(text);
  if (time && Number.isNaN(time.getTime())) throw badParameter('bad-element', name, `${name} is not a time`);
  return time;
}

/** RFC 5277 2.1.1 */
function periodIn(input: Parameters): { startTime: Date | undefined; stopTime: Date | undefined } {
  const [startTime, stopTime] = [timeIn(input, 'startTime'), timeIn(input, 'stopTime')];
  if (stopTime && !startTime) throw badParameter('missing-element', 'startTime', 'stopTime needs startTime');
  if (startTime && startTime > new Date()) throw badParameter('bad-element', 'startTime', 'startTime is in the future');
  if (startTime && stopTime && stopTime < startTime)
    throw badParameter('bad-element', 'stopTime', 'stopTime is before startTime');
  return { startTime, stopTime };
}

@injectable()
export class Subscriptions {
  readonly handlers: Handlers = {
    'notifications:create-subscription': (input, session) => this.subscribe(input, session),
  };
  /** The way to unsubscribe, for each session that has a subscription. */
  private readonly active = new Map<NetconfSession, () => void>();

  constructor(
    @inject(Notifications) private readonly notifications: Notifications,
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Sessions) sessions: Sessions,
  ) {
    sessions.onEnd((session) => {
      this.active.get(session)?.();
      this.forget(session);
    });
  }

  private async subscribe(input: Parameters, session: NetconfSession): Promise<void> {
    if (this.active.has(session)) throw new RpcError('in-use', 'this session has a subscription', { type: 'protocol' });
    const element = input.element('filter');
    const filter = element && metered(session.limits, () => filterIn(element, this.datastore.schema));
    const passes = (event: Event): boolean => !filter || metered(session.limits, () => filter.passes(event));

    // The replay begins at once, but the client expects the reply to this request first.
    const replied = session.replied();
    let reply: Promise<unknown> | undefined = replied.then(() => (reply = undefined));
    function post(time: Date, content: string): Promise<void> | undefined {
      if (reply) return reply.then(() => post(time, content));
      session.count('outNotifications');
      return session.send(encodeNotification(time, content));
    }

    const unsubscribe = await this.notifications.subscribe({
      name: `NETCONF session ${session.id}`,
      session,
      stream: input.text('stream') ?? '',
      ...periodIn(input),
      deliver: (event) => (passes(event) ? post(event.time, encodeXmlMessage(event)) : undefined),
      replayed: () => post(new Date(), marker('replayComplete')),
      ended: () => {
        // After the reply, since it may end before it is noted below.
        void replied.then(() => this.forget(session));
        void post(new Date(), marker('notificationComplete'));
      },
    });
    session.hasSubscription = true;
    if (session.isOpen) this.active.set(session, unsubscribe);
    else unsubscribe();
  }

  private forget(session: NetconfSession): void {
    this.active.delete(session);
    session.hasSubscription = false;
  }
}
