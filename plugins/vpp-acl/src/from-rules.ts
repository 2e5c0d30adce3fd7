import type { State } from '@yangcomb/core';
import { IpProto } from '@yangcomb/vpp/api';
import { ietfAccessControlListIdentities as standard, vppAclIdentities } from './generated/model.ts';
import type { Ace, Acl, Icmp, Matches, SourcePort, Tcp } from './generated/model.ts';
import { actions, anyNetwork, anyProtocol, flagNames, icmpOf, maxIcmp, maxPort } from './rule.ts';
import type { Family, Range, Rule } from './rule.ts';

const familyOf = ({ srcPrefix }: Rule): Family => (srcPrefix.includes(':') ? 'ipv6' : 'ipv4');

/** An ACL with one entry for each rule. VPP keeps no names for them, so they are numbered. */
export function fromRules(name: string, rules: readonly Rule[]): State<Acl> {
  const families = new Set(rules.map(familyOf));
  const isMixed = families.size > 1;
  const ownType = families.has('ipv6') ? standard.ipv6AclType : standard.ipv4AclType;
  const ace = rules.map((rule, index) => ({ name: `rule-${index + 1}`, ...aceOf(rule, isMixed) }));
  return { name, type: isMixed ? vppAclIdentities.vppAcl : ownType, aces: { ace } };
}

/** Nothing, for a rule that no entry can stand for. The model needs an action, so such an ACL is not adopted. */
function aceOf(rule: Rule, isMixed: boolean): State<Ace> | undefined {
  const forwarding = [...actions].find(([, action]) => action === rule.isPermit)?.[0];
  const l4 = l4Of(rule);
  if (!forwarding || !l4) return undefined;
  const protocol = rule.proto === anyProtocol || Object.keys(l4).length > 0 ? undefined : rule.proto;
  return { matches: { ...l3Of(rule, protocol, isMixed), ...l4 }, actions: { forwarding } };
}

function l3Of(rule: Rule, protocol: number | undefined, isMixed: boolean): State<Matches> {
  const family = familyOf(rule);
  const [source, destination] = [rule.srcPrefix, rule.dstPrefix].map((network) =>
    network === anyNetwork[family] ? undefined : network,
  );
  // In a mixed ACL, an entry that says nothing about its family would match both.
  const needsFamily = isMixed && (protocol ?? destination) === undefined;
  const from = needsFamily ? rule.srcPrefix : source;
  return family === 'ipv4'
    ? { ipv4: { protocol, sourceIpv4Network: from, destinationIpv4Network: destination } }
    : { ipv6: { protocol, sourceIpv6Network: from, destinationIpv6Network: destination } };
}

/** Without a container if it would be empty, since that matches any protocol. */
function l4Of(rule: Rule): State<Matches> | undefined {
  const { proto } = rule;
  const source: Range = [rule.srcportOrIcmptypeFirst, rule.srcportOrIcmptypeLast];
  const destination: Range = [rule.dstportOrIcmpcodeFirst, rule.dstportOrIcmpcodeLast];
  if (proto === icmpOf[familyOf(rule)]) return icmpMatch(source, destination);

  const [sourcePort, destinationPort] = [source, destination].map(portOf);
  const ports = (sourcePort ?? destinationPort) && { sourcePort, destinationPort };
  if (proto === IpProto.udp) return ports ? { udp: ports } : {};
  if (proto === IpProto.tcp) return ports || rule.tcpFlagsMask ? { tcp: { ...ports, ...flagsOf(rule) } } : {};
  // To VPP, the packets of all other protocols have port 0.
  return proto === anyProtocol || source[0] + destination[0] === 0 ? {} : undefined;
}

function portOf([lowerPort, upperPort]: Range): SourcePort | undefined {
  if (lowerPort === upperPort) return { port: lowerPort };
  return lowerPort === 0 && upperPort === maxPort ? undefined : { lowerPort, upperPort };
}

function flagsOf({ tcpFlagsMask: mask, tcpFlagsValue }: Rule): State<Tcp> {
  const value = tcpFlagsValue & mask;
  return {
    flags: flagNames(value) || undefined,
    vppTcpAce: { flagsMask: value === mask ? undefined : flagNames(mask) },
  };
}

function icmpMatch(types: Range, codes: Range): State<Matches> | undefined {
  if (types[0] > maxIcmp || codes[0] > maxIcmp) return undefined;
  const [type, code] = [types, codes].map(([first, last]) => (first === Math.min(last, maxIcmp) ? first : undefined));
  const [icmpTypeRange, icmpCodeRange] = [types, codes].map(([first, end]) => {
    const last = Math.min(end, maxIcmp);
    return first === last || last - first === maxIcmp ? undefined : { first, last };
  });
  const icmp: State<Icmp> = { type, code, vppIcmpAce: { icmpTypeRange, icmpCodeRange } };
  return (type ?? code ?? icmpTypeRange ?? icmpCodeRange) === undefined ? {} : { icmp };
}
