import { Retval, type ReplyOf } from '@yangcomb/vpp';
import type { aclDump } from '@yangcomb/vpp/api';
import { isIp6 } from '../../state/ip-address.ts';

export type Rule = ReplyOf<typeof aclDump>['r'][number];

function groupsOf(address: string): string[] {
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  return [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
}

function hasHostBits(prefix: string): boolean {
  const [address = '', length] = prefix.split('/');
  const bits = isIp6(address)
    ? groupsOf(address).map((group) => parseInt(group, 16).toString(2).padStart(16, '0'))
    : address.split('.').map((octet) => Number(octet).toString(2).padStart(8, '0'));
  return bits.join('').includes('1', Number(length));
}

/** The retval with which VPP refuses a rule. */
export function faultOf(rule: Rule): number | undefined {
  if (hasHostBits(rule.srcPrefix)) return Retval.INVALID_SRC_ADDRESS;
  if (hasHostBits(rule.dstPrefix)) return Retval.INVALID_DST_ADDRESS;
  if (isIp6(rule.srcPrefix) !== isIp6(rule.dstPrefix)) return Retval.INVALID_SRC_ADDRESS;
  const isReversed =
    rule.srcportOrIcmptypeFirst > rule.srcportOrIcmptypeLast ||
    rule.dstportOrIcmpcodeFirst > rule.dstportOrIcmpcodeLast;
  return isReversed ? Retval.INVALID_VALUE_2 : undefined;
}
