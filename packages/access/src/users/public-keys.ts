import { createHash } from 'node:crypto';

/** Options that forbid what the agent never offers are met. Any other, such as `from=`, is not, so its key is no match. */
const keyLine = /^[ \t]*(?:(?:restrict|no-[\w-]+)[, \t]+)*((?:ssh|ecdsa)-\S+)[ \t]+([A-Za-z0-9+/=]+)[ \t]*(.*)/gm;

export interface PublicKey {
  /** As OpenSSH writes it. */
  readonly line: string;
  /** In SSH's wire format. */
  readonly blob: Buffer;
}

/** A key is a series of fields that each have their length in front, and its type is the first. */
function isWhole(blob: Buffer, type: string): boolean {
  let end = 0;
  while (end + 4 <= blob.length) end += 4 + blob.readUInt32BE(end);
  return end === blob.length && end > 4 + type.length && blob.toString('latin1', 4, 4 + type.length) === type;
}

/** The keys in a text like OpenSSH's `authorized_keys`. */
export const publicKeysIn = (text: string): PublicKey[] =>
  [...text.matchAll(keyLine)].flatMap(([, type = '', base64 = '', comment = '']) => {
    const blob = Buffer.from(base64, 'base64');
    return isWhole(blob, type) ? { blob, line: `${type} ${base64} ${comment}`.trimEnd() } : [];
  });

/** As `ssh-keygen -l` prints it. */
export const fingerprintOf = (blob: Buffer): string =>
  `SHA256:${createHash('sha256').update(blob).digest('base64').replace(/=+$/, '')}`;
