import { quote } from '@yangcomb/yang';
import type { Request } from 'express';
import { honeycomb, type Dialect, type Encoding } from './dialect.ts';
import { HttpError } from './errors.ts';

export interface Format {
  readonly encoding: Encoding;
  readonly mediaType: string;
}

const encodings = ['json', 'xml'] as const;

const formatsOf = ({ mediaTypes }: Dialect): Format[] =>
  encodings.flatMap((encoding) => mediaTypes[encoding].map((mediaType) => ({ encoding, mediaType })));

const listed = ({ mediaTypes }: Dialect): string => `${mediaTypes.json[0]} or ${mediaTypes.xml[0]}`;

const contentType = (request: Request): string =>
  request.headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';

export function requestEncoding(request: Request, dialect: Dialect): Encoding {
  const type = contentType(request);
  const format = formatsOf(dialect).find(({ mediaType }) => mediaType === type);
  if (format) return format.encoding;
  throw new HttpError(
    415,
    'invalid-value',
    `the Content-Type must be ${listed(dialect)}${type && `, not ${quote(type)}`}`,
  );
}

/** What the client accepts. Where that leaves a choice, the encoding of its request, or else JSON (RFC 8040 5.2). */
export function acceptedFormat(request: Request, dialect: Dialect): Format | undefined {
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
