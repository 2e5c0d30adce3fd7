import { RpcError, type ErrorTag, type InstancePath, type RpcErrorOptions } from '@yangcomb/data';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Dialect, Encoding } from '../dialect.ts';
import { encodeTemplate, restconf, type Members } from './template.ts';

/** An error with a status of its own. RFC 8040 7 gives some tags more than one. */
export class HttpError extends RpcError {
  readonly headers: OutgoingHttpHeaders | undefined;

  constructor(
    readonly status: number,
    tag: ErrorTag,
    message: string,
    options: RpcErrorOptions & { readonly headers?: OutgoingHttpHeaders } = {},
  ) {
    super(tag, message, { type: 'protocol', ...options });
    this.headers = options.headers;
  }

  encode(encoding: Encoding, dialect: Dialect): string {
    return encodeTemplate(dialect.wrapperName(restconf.name, 'errors'), restconf.namespace, errorsOf(this), encoding);
  }
}

export const invalid = (message: string, path?: InstancePath): HttpError =>
  new HttpError(400, 'invalid-value', message, { path });

export const notFound = (message: string): HttpError => new HttpError(404, 'invalid-value', message);

export const missingData = (path: InstancePath, { missingTag }: Dialect, advice?: string): HttpError =>
  new HttpError(404, missingTag, `there is no such data${advice ? `: ${advice}` : ''}`, { path });

const statuses: Partial<Record<ErrorTag, number>> = {
  'in-use': 409,
  'too-big': 413,
  'access-denied': 403,
  'lock-denied': 409,
  'resource-denied': 409,
  'rollback-failed': 500,
  'data-exists': 409,
  'data-missing': 409,
  'operation-not-supported': 501,
  'operation-failed': 500,
};

export function withStatus(error: RpcError): HttpError {
  if (error instanceof HttpError) return error;
  const { tag, message, type, path, appTag, info, related } = error;
  // A broken constraint has an app tag. It is the client's fault, not the server's.
  const status = tag === 'operation-failed' && appTag !== undefined ? 412 : (statuses[tag] ?? 400);
  return new HttpError(status, tag, message, { type, path, appTag, info, related });
}

const maxErrors = 100;

/** The content of an `errors` container. */
export const errorsOf = (first: RpcError): Members => ({
  error: [first, ...first.related].slice(0, maxErrors).map(({ type, tag, appTag, path, message, info }) => ({
    'error-type': type,
    'error-tag': tag,
    'error-app-tag': appTag,
    'error-path': path?.isChild() ? path : undefined,
    'error-message': message,
    'error-info': info,
  })),
});
