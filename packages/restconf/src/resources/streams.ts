import {
  Datastore,
  metered,
  Notifications,
  Operations,
  type Event,
  type Lookup,
  type Subscriber,
} from '@yangcomb/core/host';
import { encodeJsonMessage, encodeXmlMessage, matchesXPath } from '@yangcomb/data';
import { compileXPath, XPathError, type Schema, type XPath } from '@yangcomb/yang';
import type { Response } from 'express';
import { encodings, type Encoding } from '../dialect.ts';
import { HttpError, invalid, notFound } from '../http/errors.ts';
import { Query } from '../http/query.ts';
import type { Exchange, Resource } from '../http/resource.ts';
import { decodeSegment } from '../http/target.ts';

const mediaType = 'text/event-stream';

/** After this much silence, TCP finds out whether the subscriber is still there. */
const keepAliveMs = 60_000;

/** RFC 8040 6.4 */
function encodeEvent(event: Event, encoding: Encoding): string {
  const time = event.time.toISOString();
  const text =
    encoding === 'json'
      ? `{"ietf-restconf:notification":{"eventTime":"${time}",${encodeJsonMessage(event)}}}`
      : `<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"><eventTime>${time}</eventTime>${encodeXmlMessage(event)}</notification>`;
  return `data: ${text.replace(/\r\n?|\n/g, '\ndata: ')}\n\n`;
}

/** RFC 8040 4.8.4: the prefixes are the names of modules. */
function compileFilter(text: string, schema: Schema): XPath {
  try {
    return compileXPath(text, { schema, moduleOf: (prefix = '') => schema.module(prefix), defaultModule: undefined });
  } catch (error) {
    throw error instanceof XPathError ? invalid(`"filter" is not valid XPath: ${error.message}`) : error;
  }
}

/** RFC 8040 4.8.7 and 4.8.8 */
function periodIn(query: Query<'start-time' | 'stop-time'>): Pick<Subscriber, 'startTime' | 'stopTime'> {
  const [startTime, stopTime] = [query.time('start-time'), query.time('stop-time')];
  if (startTime && startTime > new Date()) throw invalid('"start-time" is in the future');
  if (stopTime && !(startTime && startTime < stopTime)) throw invalid('"stop-time" needs an earlier "start-time"');
  return { startTime, stopTime };
}

/** The event streams, as server-sent events (RFC 8040 6). */
export class Streams {
  private readonly schema: Schema;
  private readonly notifications: Notifications;
  private readonly operations: Operations;
  private readonly open = new Set<Response>();

  constructor(lookup: Lookup) {
    this.schema = lookup(Datastore).schema;
    this.notifications = lookup(Notifications);
    this.operations = lookup(Operations);
  }

  find(exchange: Exchange, response: Response): Resource {
    const [, name = '', last] = /^\/([^/]+)\/([^/]+)\/?$/.exec(exchange.request.path) ?? [];
    const [stream, encoding] = [decodeSegment(name), encodings.find((each) => each === last)];
    const names = this.notifications.streams.map((each) => each.name);
    if (!encoding || !names.includes(stream))
      throw notFound(`a stream is at /restconf/streams/NAME/json or /xml, where NAME is one of: ${names.join(', ')}`);
    const subscribe = (): Promise<undefined> => this.subscribe(stream, encoding, exchange, response);
    return { methods: { GET: () => this.operations.around('create-subscription', exchange.session, subscribe) } };
  }

  endAll(): void {
    for (const response of this.open) {
      if (response.writableNeedDrain) response.destroy();
      else response.end();
    }
  }

  private async subscribe(
    stream: string,
    encoding: Encoding,
    { request, session, limits }: Exchange,
    response: Response,
  ): Promise<undefined> {
    const query = new Query(request, ['filter', 'start-time', 'stop-time']);
    const [period, text] = [periodIn(query), query.text('filter')];
    const filter = text === undefined ? undefined : metered(limits, () => compileFilter(text, this.schema));
    if (!request.accepts(mediaType))
      throw new HttpError(406, 'invalid-value', `the Accept header must allow ${mediaType}`);
    response.setHeader('Content-Type', mediaType).setHeader('Connection', 'close');
    if (request.method === 'HEAD') {
      response.end();
      return;
    }

    const unsubscribe = await this.notifications.subscribe({
      name: `the RESTCONF client ${session.user} at ${session.host ?? 'an unknown address'}`,
      stream,
      session,
      ...period,
      deliver(event) {
        if (response.writableEnded || (filter && !metered(limits, () => matchesXPath(event, filter)))) return undefined;
        if (response.write(encodeEvent(event, encoding))) return undefined;
        return new Promise((resolve) => response.once('drain', resolve));
      },
      // One who has stopped reading would never get to the end, and the socket would stay.
      ended: (error) => (error ? response.destroy() : response.end()),
    });
    this.hold(response, unsubscribe);
  }

  private hold(response: Response, unsubscribe: () => void): void {
    const { socket } = response.req;
    if (!socket.readable) {
      unsubscribe();
      response.end();
      return;
    }
    this.open.add(response);
    // The server lets a client close its side and wait for replies, but a subscriber who does so has left.
    socket.setKeepAlive(true, keepAliveMs).once('end', () => response.destroy());
    socket.once('close', () => {
      this.open.delete(response);
      unsubscribe();
    });
    // Only now, so that a client who has the headers misses no event.
    if (!response.headersSent) response.flushHeaders();
  }
}
