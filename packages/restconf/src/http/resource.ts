import type { Limits, Session } from '@yangcomb/core/host';
import { inChunks, type InstancePath, type Text } from '@yangcomb/data';
import type { Request, Response } from 'express';
import type { OutgoingHttpHeaders } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import type { Dialect } from '../dialect.ts';
import { HttpError } from './errors.ts';
import type { Format } from './media.ts';

/** One request of a client who has logged in. */
export interface Exchange {
  readonly request: Request;
  readonly dialect: Dialect;
  readonly session: Session;
  readonly limits: Limits;
}

export interface Reply {
  readonly status: number;
  readonly headers?: OutgoingHttpHeaders | undefined;
  /** Pieces are asked for only as fast as the client takes them. */
  readonly text?: Text;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** What a URL names. */
export interface Resource {
  /** A handler that returns nothing has answered by itself. That of GET also serves HEAD. */
  readonly methods: Partial<Record<Method, () => Reply | Promise<Reply | undefined>>>;
  /** For OPTIONS. */
  readonly headers?: OutgoingHttpHeaders;
  /** Why it lacks the other methods. */
  readonly whyNot?: string;
  readonly path?: InstancePath;
}

export const replyWith = (text: Text, { mediaType }: Pick<Format, 'mediaType'>, headers = {}): Reply => ({
  status: 200,
  headers: { ...headers, 'Content-Type': mediaType },
  text: inChunks(text, '\n'),
});

/** A reply that fits one chunk has a length. A longer one is streamed. */
export async function send(response: Response, { status, headers, text = '' }: Reply): Promise<void> {
  const chunks = inChunks(text);
  const [first = '', second] = [chunks.next().value ?? undefined, chunks.next().value];
  if (!second) {
    const hasLength = status !== 204 && status !== 304;
    response
      .writeHead(status, { ...headers, ...(hasLength && { 'Content-Length': Buffer.byteLength(first) }) })
      .end(first);
    return;
  }
  response.writeHead(status, headers).write(first + second);
  for (const chunk of response.req.method === 'HEAD' ? [] : chunks) {
    if (response.writableNeedDrain) await drainedOrClosed(response);
    // A fast client never makes us wait, and others must get their turn.
    await setImmediate();
    if (response.destroyed) return;
    response.write(chunk);
  }
  response.end();
}

const drainedOrClosed = (response: Response): Promise<void> =>
  new Promise((resolve) => {
    function end(): void {
      response.off('drain', end).off('close', end);
      resolve();
    }
    response.on('drain', end).on('close', end);
  });

export async function serve({ methods, headers, whyNot, path }: Resource, response: Response): Promise<void> {
  const { method } = response.req;
  const allowed = [...Object.keys(methods), ...(methods.GET ? ['HEAD'] : []), 'OPTIONS'].sort().join(', ');
  const options = (): Reply => ({ status: 200, headers: { Allow: allowed, ...headers } });
  const handler = method === 'OPTIONS' ? options : methods[method === 'HEAD' ? 'GET' : (method as Method)];
  if (!handler) {
    const message = `${method} does not apply here: ${whyNot ?? `there is ${allowed}`}`;
    throw new HttpError(405, 'operation-not-supported', message, { path, headers: { Allow: allowed } });
  }
  const reply = await handler();
  if (reply) await send(response, reply);
}
