import { createHash } from 'node:crypto';

const plain = 'yc:';
const digested = /^yc#[\da-f]{32}$/;
const standIn = /^(yc#[\da-f]{32})_*$/;
const maxTagBytes = 63;

/**
 * The tag under which VPP keeps a name for us. A name that is too long is kept as a digest. A digest is its own tag,
 * so it can stand in for a name that has been lost.
 */
export function tagOf(name: string): string {
  if (digested.test(name)) return name;
  if (Buffer.byteLength(plain + name) <= maxTagBytes) return plain + name;
  return digestOf(name);
}

/** The same for a name and for all that stand in for it: its digest, with or without underscores after it. */
export function digestOf(name: string): string {
  return standIn.exec(name)?.[1] ?? `yc#${createHash('sha256').update(name).digest('hex').slice(0, 32)}`;
}

/** Undefined unless the tag is one of ours. */
export function nameIn(tag: string): string | undefined {
  if (tag.startsWith(plain)) return tag.slice(plain.length);
  return digested.test(tag) ? tag : undefined;
}
