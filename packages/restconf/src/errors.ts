import { encodeXmlPath, escapeText, RpcError, type ErrorTag, type RpcErrorOptions } from '@yangcomb/data';
import { restconfNamespace, type Dialect, type Encoding } from './dialect.ts';

/** For the tags to which RFC 8040 7 gives more than one status. */
export class HttpError extends RpcError {
  constructor(
    readonly status: number,
    tag: ErrorTag,
    message: string,
    options?: RpcErrorOptions,
  ) {
    super(tag, message, { type: 'protocol', ...options });
  }
}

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

export function statusOf(error: RpcError): number {
  if (error instanceof HttpError) return error.status;
  // A broken constraint has an app tag. It is the client's fault, not the server's.
  if (error.tag === 'operation-failed' && error.appTag !== undefined) return 412;
  return statuses[error.tag] ?? 400;
}

const maxErrors = 100;

function asJson({ type, tag, appTag, path, message, info }: RpcError): object {
  return {
    'error-type': type,
    'error-tag': tag,
    'error-app-tag': appTag,
    'error-path': path?.isChild() ? path.toString() : undefined,
    'error-message': message,
    'error-info': info,
  };
}

function asXml({ type, tag, appTag, path, message, info }: RpcError): string {
  const leaf = (name: string, text: string | undefined): string =>
    text === undefined ? '' : `<${name}>${escapeText(text)}</${name}>`;
  const members = [
    leaf('error-type', type),
    leaf('error-tag', tag),
    leaf('error-app-tag', appTag),
    path?.isChild() ? encodeXmlPath('error-path', path) : '',
    leaf('error-message', message),
    info
      ? `<error-info>${Object.entries(info)
          .map(([name, text]) => leaf(name, text))
          .join('')}</error-info>`
      : '',
  ];
  return `<error>${members.join('')}</error>`;
}

export function encodeErrors(error: RpcError, encoding: Encoding, dialect: Dialect): string {
  const errors = [error, ...error.related].slice(0, maxErrors);
  if (encoding === 'json') return JSON.stringify({ [`${dialect.wrapperPrefix}errors`]: { error: errors.map(asJson) } });
  return `<errors xmlns="${restconfNamespace}">${errors.map(asXml).join('')}</errors>`;
}
