import { createHash } from 'node:crypto';

const plain = 'yc:';
const digested = /^yc#[\da-f]{32}$/;
const maxTagBytes = 63;

/**
 * The tag under which VPP keeps a name for us. A name that is too long is kept as a digest. A digest is its own tag,
 * so it can stand in for a name that has been lost.
 */
export function tagOf(name: string): string {
  if (digested.test(name)) return name;
  if (Buffer.byteLength(plain + name) <= maxTagBytes) return plain + name;
  return `yc#${createHash('sha256').update(name).digest('hex').slice(0, 32)}`;
}

/** Undefined unless the tag is one of ours. */
export function nameIn(tag: string): string | undefined {
  if (tag.startsWith(plain)) return tag.slice(plain.length);
  return digested.test(tag) ? tag : undefined;
}
