import { Logger } from '@yangcomb/core';
import { Datastore, overLimit } from '@yangcomb/core/host';
import { inChunks, RpcError, type Text, type XmlElement } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { setImmediate } from 'node:timers/promises';
import { capabilitiesOf } from '../capabilities.ts';
import { Dispatcher } from '../operations/dispatcher.ts';
import { frame } from '../wire/framing.ts';
import { encodeHello, framingAgreedBy } from '../wire/hello.ts';
import { encodeErrors, encodeReply, operationIn } from '../wire/rpc.ts';
import { envelopeOf, parseRequest } from '../wire/xml.ts';
import type { Link } from './link.ts';
import type { EndReason, NetconfSession } from './session.ts';
import { Sessions } from './sessions.ts';

/** Leads each session from the hellos through its requests, in their order, to its end. */
@injectable()
export class Conversations {
  constructor(
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Dispatcher) private readonly dispatcher: Dispatcher,
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  /** It never rejects. */
  async hold(link: Link): Promise<void> {
    const session = this.sessions.begin(link);
    if (session instanceof RpcError) {
      // In place of the hello. No RFC gives a way to say why, and a client shows what it cannot understand.
      link.stream.write(
        frame([...inChunks(encodeReply(undefined, encodeErrors(session, 'delimited')))].join(''), 'delimited'),
      );
      link.close();
    } else {
      const drop = (): void => void this.sessions.end(session, 'dropped');
      for (const lifeline of link.lifelines) lifeline.once('close', drop);
      await this.sessions.end(session, await this.converse(session));
      for (const lifeline of link.lifelines) lifeline.off('close', drop);
    }
    // The peer's end of the stream shows only after all that it has sent.
    link.stream.resume();
  }

  private async converse(session: NetconfSession): Promise<EndReason> {
    const { limits } = session;
    const deadline = setTimeout(
      () => this.timeOut(session, 'no hello came', 'loginSeconds'),
      limits.loginSeconds * 1000,
    );
    deadline.unref();
    let isGreeted = false;
    try {
      void session.send(encodeHello(capabilitiesOf(this.datastore.schema), session.id));
      for await (const message of session.messages()) {
        if (isGreeted) {
          await session.serve(() => this.answer(message, session));
          if (session.isClosing) return 'closed';
          // A long run of requests must not keep other clients waiting.
          await setImmediate();
          if (!session.isOpen) break;
        } else {
          session.framing = framingAgreedBy(await parseRequest(message, limits));
          isGreeted = true;
          clearTimeout(deadline);
          session.whenIdle(() => this.timeOut(session, 'it is idle', 'idleSeconds'));
        }
      }
      return 'dropped';
    } catch (error) {
      if (!session.isOpen || session.link.stream.destroyed) return 'dropped';
      this.logger.warn(`NETCONF session ${session.id} cannot go on: ${causeOf(error)}`);
      if (!isGreeted) return 'bad-hello';
      session.count('inBadRpcs');
      void session.send(encodeReply(undefined, this.refusal(error, session)));
      return 'other';
    } finally {
      clearTimeout(deadline);
    }
  }

  private timeOut(session: NetconfSession, reason: string, name: 'loginSeconds' | 'idleSeconds'): void {
    this.logger.warn(overLimit(`NETCONF session ${session.id} is closed, since ${reason}`, name, session.limits));
    void this.sessions.end(session, 'timeout');
  }

  private async answer(message: Buffer, session: NetconfSession): Promise<Text> {
    let rpc: XmlElement | undefined;
    let operation: XmlElement | undefined;
    let content: Text;
    try {
      rpc = await parseRequest(message, session.limits);
      // What a session asks for after its end, such as a lock, nobody would take back.
      if (!session.isOpen) return '';
      operation = operationIn(rpc);
      session.count('inRpcs');
      content = await this.dispatcher.run(operation, session);
    } catch (error) {
      if (!operation) session.count('inBadRpcs');
      if (error instanceof RpcError && error.tag === 'too-big') rpc ??= envelopeOf(message);
      content = this.refusal(error, session);
    }
    return encodeReply(rpc, content);
  }

  private refusal(error: unknown, session: NetconfSession): string {
    session.count('outRpcErrors');
    if (error instanceof RpcError) return encodeErrors(error, session.framing);
    this.logger.error(`a NETCONF request failed: ${causeOf(error)}`, { stack: (error as Error | undefined)?.stack });
    return encodeErrors(new RpcError('operation-failed', 'internal error; see the log'), session.framing);
  }
}
