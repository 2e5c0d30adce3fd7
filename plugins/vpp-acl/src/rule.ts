import type { ReplyOf } from '@yangcomb/vpp';
import { AclAction, IpProto, type aclDump } from '@yangcomb/vpp/api';
import { ietfAccessControlListIdentities as standard, vppAclIdentities } from './generated/model.ts';

export type AclDetails = ReplyOf<typeof aclDump>;
export type Rule = AclDetails['r'][number];
export type Range = readonly [first: number, last: number];
export type Family = 'ipv4' | 'ipv6';

export const maxPort = 0xffff;
export const maxIcmp = 0xff;
export const anyProtocol = 0;
export const anyNetwork = { ipv4: '0.0.0.0/0', ipv6: '::/0' };
export const icmpOf = { ipv4: IpProto.icmp, ipv6: IpProto.icmp6 };

export const familiesByType = new Map<string | undefined, readonly Family[]>([
  [standard.ipv4AclType, ['ipv4']],
  [standard.ipv6AclType, ['ipv6']],
  [vppAclIdentities.vppAcl, ['ipv4', 'ipv6']],
]);

/** The identities of `forwarding`. */
export const actions = new Map<string, number>([
  [standard.drop, AclAction.deny],
  [standard.accept, AclAction.permit],
  [vppAclIdentities.acceptAndReflect, AclAction.permitReflect],
]);

/** From the lowest bit of the TCP header's field. */
const tcpFlags = ['fin', 'syn', 'rst', 'psh', 'ack', 'urg', 'ece', 'cwr'];

export const flagBits = (names = ''): number =>
  tcpFlags.reduce((bits, name, bit) => (names.includes(name) ? bits | (1 << bit) : bits), 0);

export const flagNames = (bits: number): string => tcpFlags.filter((_name, bit) => bits & (1 << bit)).join(' ');
