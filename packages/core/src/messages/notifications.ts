import { checkMessage, messagePath, RpcError } from '@yangcomb/data';
import { causeOf, location, quote, type Notification } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { Guard } from '../access/guard.ts';
import { allRights, type Rights } from '../access/rights.ts';
import { Running } from '../commit/running.ts';
import { maxTimerMs } from '../concurrency.ts';
import { Customizers } from '../host/customizers.ts';
import { Limits, overLimit } from '../host/limits.ts';
import { unbindMembers } from '../model/unbind.ts';
import { NamingContext } from '../names/naming-context.ts';
import type { State } from '../plugin/customizers.ts';
import type { Emit, NotificationProducer } from '../plugin/messages.ts';
import { settingsOf } from '../plugin/plugin.ts';
import { Logger } from '../plugin/services.ts';
import { Connections } from '../reconcile/connections.ts';
import { throwAll } from '../registry.ts';
import { Listener, type Event, type Subscriber } from './listener.ts';
import { Producers } from './producers.ts';

export const notificationSettings = z.object({
  replay: z.int().min(0).default(1000),
});

export interface Stream {
  readonly name: string;
  readonly description: string;
}

interface Entry {
  readonly event: Event;
  readonly streams: readonly string[];
  /** For an event that tells of data: what those may know of it who may not read all. */
  readonly tailored?: (rights: Rights) => Event | undefined;
}

const netconf = { name: 'NETCONF', description: 'Every notification' };
const honeycomb = { name: 'honeycomb', description: 'The notifications of plugins' };

const streamsOf = ({ stream }: NotificationProducer): string[] => [
  netconf.name,
  honeycomb.name,
  ...(stream ? [stream.name] : []),
];

/** The event streams. */
@injectable()
export class Notifications {
  readonly streams: readonly Stream[];
  /** When the replay log was begun. It is kept in memory. */
  readonly replaySince = new Date();
  private readonly log: Entry[] = [];
  private readonly listeners = new Map<Listener, NodeJS.Timeout | undefined>();
  private readonly producers: Producers;

  constructor(
    @inject(settingsOf(notificationSettings)) private readonly settings: z.infer<typeof notificationSettings>,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(Running) private readonly running: Running,
    @inject(Connections) connections: Connections,
    @inject(NamingContext) naming: NamingContext,
    @inject(Logger) private readonly logger: Logger,
    @inject(Guard) private readonly guard: Guard,
    @inject(Limits) private readonly limits: Limits,
  ) {
    const streams = [netconf, honeycomb, ...customizers.producers.flatMap(({ stream }) => stream ?? [])];
    this.streams = [...new Map(streams.map((stream) => [stream.name, stream])).values()];
    this.producers = new Producers(
      customizers.producers,
      (producer) =>
        [...this.listeners.keys()].some(({ subscriber }) => streamsOf(producer).includes(subscriber.stream)),
      (producer) => ({ emit: this.emitter(streamsOf(producer)), names: (scope) => naming.names(scope) }),
      logger,
    );
    connections.on('change', ({ isUp }) => isUp && void this.producers.update({ restart: true }));
  }

  get subscriptionCount(): number {
    return this.listeners.size;
  }

  /** For the agent's own events. They go on the stream `NETCONF`, and into its replay log even if nobody listens. */
  readonly emit: Emit = this.emitter([netconf.name]);

  /** Like `emit`, for an event that tells of data. Each subscriber gets what `contentFor` makes of its rights, if anything. */
  emitTailored<T>(
    notification: Notification<T, []>,
    contentFor: (rights: Rights) => NoInfer<State<T>> | undefined,
  ): void {
    const time = new Date();
    const tailored = (rights: Rights): Event | undefined => {
      const content = contentFor(rights);
      const event = content === undefined ? undefined : this.eventOf(notification, content as object, []);
      return event && { ...event, time };
    };
    const event = tailored(allRights);
    if (event) this.publish({ event, streams: [netconf.name], tailored });
  }

  /** Throws unless there is such a stream. */
  requireStream(name: string): void {
    if (this.streams.some((stream) => stream.name === name)) return;
    throw new RpcError(
      'invalid-value',
      `there is no stream ${quote(name)}; there is: ${this.streams.map((each) => each.name).join(', ')}`,
    );
  }

  /** Replays at once, and resolves when the producers run, with the way to unsubscribe. */
  async subscribe(subscriber: Subscriber): Promise<() => void> {
    const { name, stream, startTime, stopTime } = subscriber;
    const { limits } = this;
    this.requireStream(stream);
    if (this.listeners.size >= limits.subscriptions)
      throw new RpcError('resource-denied', overLimit('there are too many subscriptions', 'subscriptions', limits));
    const replay = this.log.filter(
      ({ event: { time }, streams }) =>
        streams.includes(stream) && startTime && time >= startTime && !(stopTime && time > stopTime),
    );
    const listener: Listener = new Listener(subscriber, limits, replay.length, (error) => {
      this.logger.warn(`the subscription of ${name} has ended: ${error.message}`);
      this.end(listener, error);
    });
    this.listeners.set(listener, undefined);
    for (const entry of replay) this.offer(entry, listener);
    if (startTime) listener.push(() => subscriber.replayed?.());
    if (stopTime) this.endAt(stopTime, listener);
    await this.producers.update();
    return () => this.remove(listener);
  }

  stop(): Promise<void> {
    for (const listener of this.listeners.keys()) this.remove(listener);
    return this.producers.update();
  }

  private endAt(stopTime: Date, listener: Listener): void {
    if (!this.listeners.has(listener)) return;
    const remainingMs = stopTime.getTime() - Date.now();
    if (remainingMs > 0) {
      this.listeners.set(
        listener,
        setTimeout(() => this.endAt(stopTime, listener), Math.min(remainingMs, maxTimerMs)),
      );
      return;
    }
    listener.push(() => this.end(listener));
  }

  private end(listener: Listener, reason?: Error): void {
    this.remove(listener);
    try {
      listener.subscriber.ended(reason);
    } catch (error) {
      this.logger.error(`cannot tell ${listener.subscriber.name} that its subscription has ended: ${causeOf(error)}`);
    }
  }

  private remove(listener: Listener): void {
    listener.close();
    clearTimeout(this.listeners.get(listener));
    if (this.listeners.delete(listener)) void this.producers.update();
  }

  private emitter(streams: readonly string[]): Emit {
    return (notification, content, ...keys) => {
      const event = this.eventOf(notification, content as object, keys);
      if (event) this.publish({ event, streams });
    };
  }

  /** A notification that does not fit its model is logged: the producer, called by an event, could do nothing about it. */
  private eventOf(notification: Notification, given: object, keys: readonly unknown[]): Event | undefined {
    const { mappings } = this.customizers;
    try {
      const mapping = mappings.findNotification(notification);
      const parent = mappings.pathTo(notification[location].parent, keys);
      if (!mapping || !parent) return undefined;
      const { node } = mapping;
      const event = {
        time: new Date(),
        parent,
        node,
        content: unbindMembers(given, mapping, messagePath(parent, node)),
      };
      throwAll(checkMessage(event, this.running.tree));
      return event;
    } catch (error) {
      const reason = error instanceof RpcError ? error.describe() : causeOf(error);
      this.logger.error(`the notification ${notification[location].name} is dropped: ${reason}`);
      return undefined;
    }
  }

  private publish(entry: Entry): void {
    if (this.log.push(entry) > this.settings.replay) this.log.shift();
    for (const listener of [...this.listeners.keys()]) {
      const { stream, stopTime } = listener.subscriber;
      if (entry.streams.includes(stream) && !(stopTime && entry.event.time > stopTime)) this.offer(entry, listener);
    }
  }

  /** Before any filter of the subscriber's, which would otherwise see what is hidden. */
  private offer({ event: whole, tailored }: Entry, listener: Listener): void {
    const { subscriber } = listener;
    const rights = subscriber.session ? this.guard.rightsOf(subscriber.session) : allRights;
    if (!rights.mayReceive(whole)) return;
    const event = tailored && rights !== allRights ? tailored(rights) : whole;
    if (event) listener.push(() => subscriber.deliver(event));
  }
}
