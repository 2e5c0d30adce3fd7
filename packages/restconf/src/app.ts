import type { Logger } from '@yangcomb/core';
import type { Authenticator, Content, Datastore } from '@yangcomb/core/host';
import { RpcError } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import express, { type ErrorRequestHandler, type Express } from 'express';
import { basicAuthentication } from './authentication.ts';
import { DataResource } from './data-resource.ts';
import { honeycomb, rfc8040, type Dialect } from './dialect.ts';
import { encodeErrors, HttpError, statusOf } from './errors.ts';
import { acceptedFormat } from './media.ts';
import { send } from './reply.ts';

export interface AppParts {
  readonly datastore: Datastore;
  readonly authenticator: Authenticator;
  readonly logger: Logger;
  readonly maxBodyBytes: number;
}

const mounts: [string, Dialect, Content][] = [
  ['/restconf/data', rfc8040, 'all'],
  ['/restconf/config', honeycomb, 'config'],
  ['/restconf/operational', honeycomb, 'dataplane'],
];

function asRpcError(error: unknown, { logger, maxBodyBytes }: AppParts): RpcError {
  if (error instanceof RpcError) return error;
  // The body parser's errors carry a status.
  const { status = 500, stack } = error as { status?: number; stack?: string };
  if (status === 413)
    return new RpcError('too-big', `the body is over restconf.maxBodyBytes, which is ${maxBodyBytes}`, { type: 'rpc' });
  if (status < 500)
    return new HttpError(status, status === 415 ? 'invalid-value' : 'malformed-message', causeOf(error));
  logger.error('a RESTCONF request failed', { stack });
  return new RpcError('operation-failed', `an internal error: ${causeOf(error)}`);
}

const errorHandler =
  (parts: AppParts): ErrorRequestHandler =>
  (error, request, response, next) => {
    if (response.headersSent) {
      next(error);
      return;
    }
    const dialect = mounts.find(([mount]) => request.path.startsWith(mount))?.[1] ?? rfc8040;
    const format = acceptedFormat(request, dialect) ?? { encoding: 'json', mediaType: dialect.mediaTypes.json[0] };
    const failure = asRpcError(error, parts);
    send(response, statusOf(failure), format, encodeErrors(failure, format.encoding, dialect));
  };

export function createApp(parts: AppParts): Express {
  const app = express().disable('x-powered-by').enable('case sensitive routing');
  app.use((_, response, next) => {
    response.setHeader('Cache-Control', 'no-cache');
    next();
  });
  app.use(basicAuthentication(parts.authenticator));
  app.use(express.raw({ type: () => true, limit: parts.maxBodyBytes }));
  for (const [mount, dialect, content] of mounts) {
    const resource = new DataResource(parts.datastore, dialect, content);
    app.use(mount, (request, response) => resource.handle(request, response));
  }
  app.use(() => {
    throw new HttpError(
      404,
      'invalid-value',
      `there is no such resource; data is under ${mounts.map(([mount]) => mount).join(', ')}`,
    );
  });
  return app.use(errorHandler(parts));
}
