import { textIn, type XmlElement } from '@yangcomb/data';
import { base11, baseNamespace, Deframer, frame, parseMessage, textElement } from '@yangcomb/netconf/wire';
import { causeOf, type Schema } from '@yangcomb/yang';
import { constants } from 'node:buffer';
import type { Duplex } from 'node:stream';
import { ConnectionLost } from '../failure.ts';
import { errorIn } from './errors.ts';
import { childNamed, childrenNamed, element } from './xml.ts';

interface Waiter {
  resolve(message: XmlElement): void;
  reject(error: Error): void;
}

/** A NETCONF session. Requests may overlap, since replies come in their order (RFC 6241 4.5). */
export class Session {
  capabilities: readonly string[] = [];
  /** Once it is known, errors have their paths. */
  schema: Schema | undefined;
  onNotification: ((notification: XmlElement) => void) | undefined;
  /** Set when the session has ended, for whatever reason. */
  loss: ConnectionLost | undefined;
  readonly ended: Promise<void>;
  private announceEnd: (() => void) | undefined;
  private readonly deframer = new Deframer(constants.MAX_STRING_LENGTH);
  private readonly waiters: Waiter[] = [];
  private lastId = 0;

  private constructor(private readonly channel: Duplex) {
    this.ended = new Promise((resolve) => (this.announceEnd = resolve));
    channel.on('data', (bytes: Buffer) => this.receive(bytes));
    for (const event of ['end', 'close', 'error']) channel.on(event, () => this.end());
  }

  static async open(channel: Duplex): Promise<Session> {
    const session = new Session(channel);
    const hello = element('hello', element('capabilities', textElement('capability', base11)), baseNamespace);
    const greeting = await session.exchange(frame(hello, 'delimited'));
    const refusal = errorIn(greeting, undefined);
    if (refusal) throw refusal;
    const offered = childNamed(greeting, 'capabilities');
    session.capabilities = childrenNamed(offered, 'capability').map((each) => textIn(each).trim());
    if (!session.capabilities.includes(base11)) session.end('the server does not speak NETCONF 1.1');
    return session;
  }

  /** Returns the reply, or throws its errors as an `RpcError`. */
  async call(operation: string): Promise<XmlElement> {
    const request = `<rpc xmlns="${baseNamespace}" message-id="${++this.lastId}">${operation}</rpc>`;
    const reply = await this.exchange(frame(request, 'chunked'));
    const error = errorIn(reply, this.schema);
    if (error) throw error;
    return reply;
  }

  /** When it returns, the agent has released the session's locks. */
  async close(): Promise<void> {
    await this.call(element('close-session')).catch(() => undefined);
    this.end();
  }

  end(reason = 'the connection to the agent is lost'): void {
    if (this.loss) return;
    this.loss = new ConnectionLost(reason);
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.loss);
    this.channel.end();
    this.announceEnd?.();
  }

  private exchange(framed: string): Promise<XmlElement> {
    if (this.loss) return Promise.reject(this.loss);
    return new Promise((resolve, reject) => {
      this.waiters.push({ resolve, reject });
      this.channel.write(framed);
    });
  }

  private receive(bytes: Buffer): void {
    try {
      for (const each of this.loss ? [] : this.deframer.read(bytes)) {
        this.deframer.framing = 'chunked';
        const message = parseMessage(each);
        if (message.name === 'notification') this.onNotification?.(message);
        else this.waiters.shift()?.resolve(message);
      }
    } catch (error) {
      this.end(`the agent has sent a message that cannot be read: ${causeOf(error)}`);
    }
  }
}
