import { quote } from '@yangcomb/yang';
import type { Request } from 'express';
import { encodings, honeycomb, rfc8040, type Dialect, type Encoding } from '../dialect.ts';
import { HttpError } from './errors.ts';

export interface Format {
  readonly encoding: Encoding;
  readonly mediaType: string;
}

const formatsOf = ({ mediaTypes }: Dialect): Format[] =>
  encodings.flatMap((encoding) => mediaTypes[encoding].map((mediaType) => ({ encoding, mediaType })));

const formatIn = (dialect: Dialect, type: string): Format | undefined =>
  formatsOf(dialect).find(({ mediaType }) => mediaType === type);

const listed = ({ mediaTypes }: Dialect): string => `${mediaTypes.json[0]} or ${mediaTypes.xml[0]}`;

const firstType = (header = ''): string =>
  header
    .replace(/[;,].*/s, '')
    .trim()
    .toLowerCase();

export const contentType = ({ headers }: Request): string => firstType(headers['content-type']);

/** The URL decides. Only operations have the same one in both dialects, so there the media type does. */
export function dialectOf(request: Request): Dialect {
  const [, , resource] = (request.baseUrl + request.path).split('/', 3);
  if (resource !== 'operations') return resource === 'config' || resource === 'operational' ? honeycomb : rfc8040;
  const type = contentType(request) || firstType(request.headers.accept);
  return formatIn(honeycomb, type) && !formatIn(rfc8040, type) ? honeycomb : rfc8040;
}

export function requestEncoding(request: Request, dialect: Dialect): Encoding {
  const type = contentType(request);
  const format = formatIn(dialect, type);
  if (format) return format.encoding;
  const message = `the Content-Type must be ${listed(dialect)}${type && `, not ${quote(type)}`}`;
  throw new HttpError(415, 'invalid-value', message);
}

/** What the client accepts. Where that leaves a choice, the encoding of its request, or else JSON (RFC 8040 5.2). */
function acceptedFormat(request: Request, dialect: Dialect): Format | undefined {
  const sent: Encoding = contentType(request).endsWith('xml') ? 'xml' : 'json';
  // Many clients ask for plain JSON or XML everywhere, and they can read ours.
  const offered = [...formatsOf(dialect), ...formatsOf(honeycomb)].toSorted(
    (a, b) => Number(b.encoding === sent) - Number(a.encoding === sent),
  );
  const chosen = request.accepts(offered.map(({ mediaType }) => mediaType));
  return offered.find(({ mediaType }) => mediaType === chosen);
}

export function replyFormat(request: Request, dialect: Dialect): Format {
  const format = acceptedFormat(request, dialect);
  if (!format) throw new HttpError(406, 'invalid-value', `the Accept header must allow ${listed(dialect)}`);
  return format;
}

/** For a reply that must be sent even to a client who accepts nothing of ours. */
export const bestFormat = (request: Request, dialect: Dialect): Format =>
  acceptedFormat(request, dialect) ?? { encoding: 'json', mediaType: dialect.mediaTypes.json[0] };
