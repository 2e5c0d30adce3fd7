import type { Session } from '@yangcomb/core/host';
import type { InstancePath } from '@yangcomb/data';
import type { Request, Response } from 'express';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Dialect } from '../dialect.ts';
import { HttpError } from './errors.ts';
import type { Format } from './media.ts';

/** One request of a client who has logged in. */
export interface Exchange {
  readonly request: Request;
  readonly dialect: Dialect;
  readonly session: Session;
}

export interface Reply {
  readonly status: number;
  readonly headers?: OutgoingHttpHeaders | undefined;
  readonly text?: string;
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

export const replyWith = (text: string, { mediaType }: Pick<Format, 'mediaType'>, headers = {}): Reply => ({
  status: 200,
  headers: { ...headers, 'Content-Type': mediaType },
  text: `${text}\n`,
});

export function send(response: Response, { status, headers, text }: Reply): void {
  const hasLength = status !== 204 && status !== 304;
  response.writeHead(status, { ...headers, ...(hasLength && { 'Content-Length': Buffer.byteLength(text ?? '') }) });
  response.end(text);
}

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
  if (reply) send(response, reply);
}
