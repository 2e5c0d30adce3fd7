import { Logger } from '@yangcomb/core';
import { Limits, Logins, metered, Readiness, type Lookup } from '@yangcomb/core/host';
import { RpcError } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import express, { type ErrorRequestHandler, type RequestHandler, type Response, type Router } from 'express';
import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import { mountsOf } from './data/mounts.ts';
import { authenticate } from './http/authentication.ts';
import { HttpError, notFound, withStatus } from './http/errors.ts';
import { bestFormat, dialectOf } from './http/media.ts';
import { refuseForeignPages } from './http/origin.ts';
import { replyWith, send, serve, type Exchange, type Resource } from './http/resource.ts';
import { readBody } from './http/upload.ts';
import { DataResources } from './resources/data.ts';
import { Discovery, hostMeta } from './resources/discovery.ts';
import { OperationResources } from './resources/operations.ts';
import { liveness, metricsFor, readinessOf } from './resources/probes.ts';
import { Streams } from './resources/streams.ts';
import { Sessions } from './sessions.ts';

export interface App {
  readonly handle: RequestListener;
  endStreams(): void;
}

const serving =
  (find: (exchange: Exchange, response: Response) => Resource): RequestHandler =>
  async (request, response) => {
    // A pipelined request gets the socket when those before it have been answered, and must see what they have done.
    if (!response.socket) await once(response, 'socket');
    const { session, limits } = response.locals as Pick<Exchange, 'session' | 'limits'>;
    const exchange = { request, dialect: dialectOf(request), session, limits };
    await serve(
      metered(limits, () => find(exchange, response)),
      response,
    );
  };

/** All that is below `/restconf`. */
function routes(lookup: Lookup, streams: Streams): Router {
  const router = express.Router({ caseSensitive: true });
  const [discovery, operations, mounts] = [new Discovery(lookup), new OperationResources(lookup), mountsOf(lookup)];
  for (const [path, mount] of mounts) {
    const data = new DataResources(lookup, mount, operations);
    const prefix = new RegExp(`^/${path.replace(':', '(?::|%3[Aa])')}(?=/|$)`);
    router.use(
      prefix,
      serving((exchange) => data.find(exchange)),
    );
  }
  const known = [...mounts.keys(), 'operations', 'streams', 'yang', 'yang-library-version'].join(', ');
  return router
    .all(
      '/',
      serving((exchange) => discovery.root(exchange)),
    )
    .all(
      '/yang-library-version',
      serving((exchange) => discovery.libraryVersion(exchange)),
    )
    .use(
      '/yang',
      serving((exchange) => discovery.moduleFile(exchange)),
    )
    .use(
      '/operations',
      serving((exchange) => operations.find(exchange)),
    )
    .use(
      '/streams',
      serving((exchange, response) => streams.find(exchange, response)),
    )
    .use(() => {
      throw notFound(`there is no such resource; /restconf has: ${known}`);
    });
}

function asHttpError(error: unknown, logger: Logger): HttpError {
  if (error instanceof RpcError) return withStatus(error);
  // The body parser's errors carry a status.
  const { status = 500, stack } = error as { status?: number; stack?: string };
  if (status < 500)
    return new HttpError(status, status === 415 ? 'invalid-value' : 'malformed-message', causeOf(error));
  logger.error('a RESTCONF request failed', { stack });
  return new HttpError(500, 'operation-failed', `an internal error: ${causeOf(error)}`);
}

const errorHandler =
  (logger: Logger): ErrorRequestHandler =>
  async (error, request, response, next) => {
    if (response.headersSent) {
      next(error);
      return;
    }
    const dialect = dialectOf(request);
    const format = bestFormat(request, dialect);
    const failure = asHttpError(error, logger);
    const reply = replyWith(failure.encode(format.encoding, dialect), format, failure.headers);
    await send(response, { ...reply, status: failure.status });
  };

export function createApp(lookup: Lookup): App {
  const [logins, sessions, limits] = [lookup(Logins), lookup(Sessions), lookup(Limits)];
  const streams = new Streams(lookup);
  const handle = express()
    .disable('x-powered-by')
    .enable('case sensitive routing')
    .use((_, response, next) => {
      response
        .setHeader('Cache-Control', 'no-cache')
        .setHeader('Vary', 'Accept')
        .setHeader('X-Content-Type-Options', 'nosniff');
      next();
    })
    .all('/.well-known/host-meta', (_, response) => serve(hostMeta, response))
    .all('/healthz', (_, response) => serve(liveness, response))
    .all('/readyz', (_, response) => serve(readinessOf(lookup(Readiness)), response))
    .use(async (request, response, next) => {
      refuseForeignPages(request);
      response.locals = { session: await authenticate(request, logins), limits };
      sessions.admit(request.socket);
      next();
    })
    .all(
      '/metrics',
      serving(({ session }) => metricsFor(session, lookup)),
    )
    .use(readBody(limits))
    .use('/restconf', routes(lookup, streams))
    .use(() => {
      throw notFound('there is no such resource; all are under /restconf');
    })
    .use(errorHandler(lookup(Logger)));
  return { handle, endStreams: () => streams.endAll() };
}
