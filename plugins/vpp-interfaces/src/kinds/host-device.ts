// What TAP, af-packet and vhost-user interfaces share: each has its other end outside VPP.
import { RpcError } from '@yangcomb/core';
import { nameIn, VppError, type InterfaceDetails } from '@yangcomb/vpp';
import { isDeepStrictEqual } from 'node:util';

/** YANG counts characters, and VPP and Linux count bytes. */
export function checkBytes(leaf: string, text: string | undefined, max: number): void {
  if (text !== undefined && Buffer.byteLength(text) > max)
    throw new Error(`${leaf} cannot be longer than ${max} bytes`);
}

/** VPP passes the name on unchecked, into a buffer of Linux's size. */
export function checkLinuxName(leaf: string, name: string | undefined): void {
  checkBytes(leaf, name, 15);
  if (name !== undefined && /[\s/:%]|^\.\.?$/.test(name)) {
    throw new Error(`${leaf} cannot be "." or "..", or contain white space, "/", ":" or "%"`);
  }
}

export function checkTag(tag: string | undefined): void {
  checkBytes('tag', tag, 63);
  if (tag !== undefined && nameIn(tag) !== undefined) {
    throw new Error('tag has the form in which the agent keeps names: "yc:" and a name, or "yc#" and a digest');
  }
}

export const usersTagOf = ({ tag }: InterfaceDetails): string | undefined =>
  tag === '' || nameIn(tag) !== undefined ? undefined : tag;

/** The tag is all that VPP can change in place. */
export const isSameButForTag = (before: object | undefined, after: object | undefined): boolean =>
  isDeepStrictEqual({ ...before, tag: undefined }, { ...after, tag: undefined });

/** For `catch`. VPP only says which of its system calls has failed, and this adds what that usually means. */
export const explaining =
  (hints: Readonly<Partial<Record<number, string>>>) =>
  (cause: unknown): never => {
    if (!(cause instanceof VppError && hints[cause.retval])) throw cause;
    throw new RpcError('operation-failed', `${cause.message}: ${hints[cause.retval] ?? ''}`, { cause });
  };
