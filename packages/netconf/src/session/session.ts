import type { Limits, Session } from '@yangcomb/core/host';
import { inChunks, type Text } from '@yangcomb/data';
import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { NetconfSessionEnd } from '../generated/model.ts';
import { Deframer, frame, type Framing } from '../wire/framing.ts';
import type { Link } from './link.ts';

export type EndReason = NetconfSessionEnd['terminationReason'];

/** RFC 6022's counters, of one session or of all. */
export type Counters = Record<'inRpcs' | 'inBadRpcs' | 'outRpcErrors' | 'outNotifications', number>;

export const newCounters = (): Counters => ({ inRpcs: 0, inBadRpcs: 0, outRpcErrors: 0, outNotifications: 0 });

/** One client's stream of messages. */
export class NetconfSession implements Session {
  readonly protocol = 'netconf';
  readonly user: string;
  readonly host: string | undefined;
  readonly groups: Session['groups'];
  readonly trust: Session['trust'];
  readonly loginTime = new Date();
  readonly counters = newCounters();
  /** The client has asked for the end. */
  isClosing = false;
  /** Its client may then be silent for ever. */
  hasSubscription = false;
  private isAnswering = false;
  private idle: NodeJS.Timeout | undefined;
  private readonly deframer: Deframer;
  private inHand = Promise.resolve();
  /** While a long message is going out, which no other may interrupt. */
  private streaming: Promise<void> | undefined;
  private readonly life = new AbortController();

  constructor(
    readonly id: number,
    readonly link: Link,
    readonly limits: Limits,
    private readonly totals: Counters,
  ) {
    ({ user: this.user, host: this.host, groups: this.groups, trust: this.trust } = link);
    this.deframer = new Deframer(limits.messageBytes);
  }

  get isOpen(): boolean {
    return !this.life.signal.aborted;
  }

  get framing(): Framing {
    return this.deframer.framing;
  }

  set framing(framing: Framing) {
    this.deframer.framing = framing;
  }

  count(counter: keyof Counters): void {
    for (const counters of [this.counters, this.totals]) counters[counter] = (counters[counter] + 1) >>> 0;
  }

  /** Calls `end` once the client has for too long neither sent anything, nor taken anything that waits for it. */
  whenIdle(end: () => void): void {
    const { idleSeconds } = this.limits;
    const check = (): void => {
      if (this.isAnswering || (this.hasSubscription && !this.fullBuffer)) this.idle?.refresh();
      else end();
    };
    if (idleSeconds > 0 && this.isOpen) this.idle = setTimeout(check, idleSeconds * 1000).unref();
  }

  /** Reads no further while a message is being served, so a client that sends faster than that is held back. */
  async *messages(): AsyncGenerator<Buffer> {
    for await (const bytes of this.link.stream.iterator({ destroyOnReturn: false })) {
      if (!this.isOpen) return;
      this.idle?.refresh();
      yield* this.deframer.read(bytes as Buffer);
    }
  }

  /** Serves one request. `answer` starts a moment later, so that `replied` already stands for this one. */
  serve(answer: () => Promise<Text>): Promise<void> {
    this.isAnswering = true;
    return (this.inHand = this.inHand.then(answer).then((reply) => {
      this.isAnswering = false;
      return this.send(reply);
    }));
  }

  /** Resolves once the reply to the request in hand has been written. */
  replied(): Promise<void> {
    return this.inHand.catch(() => undefined);
  }

  /** If the client is behind, returns a promise that resolves when it has caught up or is gone. */
  send(message: Text): Promise<void> | undefined {
    if (!this.isOpen) return undefined;
    if (this.streaming) return this.streaming.then(() => this.send(message));
    this.idle?.refresh();
    const chunks = inChunks(message);
    const [first, second] = [chunks.next().value ?? '', chunks.next().value];
    this.link.stream.write(frame(first, this.framing, !second));
    if (!second) return this.room();
    const sent = this.stream(second, chunks).finally(() => (this.streaming = undefined));
    this.streaming = sent.catch(() => this.close());
    return sent;
  }

  close(): void {
    clearTimeout(this.idle);
    this.idle = undefined;
    this.life.abort();
    this.link.close();
  }

  /** Makes each chunk only when the client has taken the one before. */
  private async stream(first: string, rest: Generator<string, void>): Promise<void> {
    for (let chunk = first; chunk;) {
      await this.room();
      // A fast client never makes us wait, and others must get their turn.
      await setImmediate();
      if (!this.isOpen) return;
      this.idle?.refresh();
      const next = rest.next().value ?? '';
      this.link.stream.write(frame(chunk, this.framing, !next));
      chunk = next;
    }
    await this.room();
  }

  private get fullBuffer(): Writable | undefined {
    return [this.link.stream, this.link.socket].find(({ writableNeedDrain }) => writableNeedDrain);
  }

  private room(): Promise<void> | undefined {
    const full = this.fullBuffer;
    const gone = (): undefined => undefined;
    return full && once(full, 'drain', { signal: this.life.signal }).then(() => this.room(), gone);
  }
}
