import type { InstancePath } from '@yangcomb/data';
import type { Request } from 'express';
import { encodings, type Encoding } from '../dialect.ts';
import { HttpError } from '../http/errors.ts';

/** What is known of the configuration at a target (RFC 7232 2). */
export interface Validators {
  /** Undefined if nothing is stored there. */
  readonly version: string | undefined;
  readonly modified: Date;
}

const entityTag = (version: string, encoding: Encoding): string => `"${version}-${encoding}"`;

export const validatorHeaders = ({ version, modified }: Validators, encoding: Encoding): Record<string, string> =>
  version === undefined ? {} : { ETag: entityTag(version, encoding), 'Last-Modified': modified.toUTCString() };

function lists(header: string, version: string | undefined, among: readonly Encoding[]): boolean {
  if (version === undefined) return false;
  const tags = header.split(',').map((tag) => tag.trim());
  return tags.includes('*') || among.some((encoding) => tags.includes(entityTag(version, encoding)));
}

/** The weak comparison of RFC 7232 2.3.2. */
const weakly = (header: string): string => header.replaceAll('W/"', '"');

/** HTTP's dates have whole seconds. */
const secondOf = ({ modified }: Validators): number => Date.parse(modified.toUTCString());

/** Not a number, and so neither earlier nor later, unless it is an HTTP date. `Date.parse` alone takes almost anything. */
const parseDate = (text: string): number => (/^\w+, .* GMT$/.test(text) ? Date.parse(text) : NaN);

const failed = (reason: string, path: InstancePath): HttpError =>
  new HttpError(412, 'operation-failed', reason, { path });

/** If-Match and If-Unmodified-Since (RFC 7232 6). A client may have read the target in either encoding. */
export function requireUnchanged({ headers }: Request, validators: Validators, path: InstancePath): void {
  const { 'if-match': tags, 'if-unmodified-since': date = '' } = headers;
  if (tags !== undefined && !lists(tags, validators.version, encodings))
    throw failed(`the target ${validators.version ? 'has another entity tag than If-Match' : 'does not exist'}`, path);
  if (tags === undefined && secondOf(validators) > parseDate(date))
    throw failed('the datastore has changed after If-Unmodified-Since', path);
}

export function checkBeforeWrite(request: Request, validators: Validators, path: InstancePath): void {
  requireUnchanged(request, validators, path);
  if (lists(weakly(request.headers['if-none-match'] ?? ''), validators.version, encodings))
    throw failed('the target exists, and If-None-Match rules it out', path);
}

/** If-None-Match and If-Modified-Since, for a read. */
export function isCachedByClient({ headers }: Request, validators: Validators, encoding: Encoding): boolean {
  const { 'if-none-match': tags, 'if-modified-since': date = '' } = headers;
  if (tags !== undefined) return lists(weakly(tags), validators.version, [encoding]);
  return validators.version !== undefined && secondOf(validators) <= parseDate(date);
}
