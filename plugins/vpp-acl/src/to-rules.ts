import { RpcError } from '@yangcomb/core';
import { IpProto } from '@yangcomb/vpp/api';
import { ietfAccessControlListIdentities as standard } from './generated/model.ts';
import type { Ace, Acl, IcmpTypeRange, Matches, SourcePort } from './generated/model.ts';
import { actions, anyNetwork, anyProtocol, familiesByType, flagBits, icmpOf, maxIcmp, maxPort } from './rule.ts';
import type { Family, Range, Rule } from './rule.ts';

/** VPP's rules for an ACL, in the order of its entries. Throws for what VPP would not do as it is written. */
export function toRules({ type, aces }: Acl): Rule[] {
  const families = familiesByType.get(type);
  if (!families) throw new Error(`an ACL needs one of these types: ${[...familiesByType.keys()].join(', ')}`);
  return aces.ace.flatMap((ace) => {
    try {
      return familiesOf(ace.matches, families).flatMap((family) => rulesOf(ace, family));
    } catch (cause) {
      const message = `the entry ${JSON.stringify(ace.name)}: ${(cause as Error).message}`;
      throw new RpcError(cause instanceof RpcError ? cause.tag : 'invalid-value', message, { cause });
    }
  });
}

/** The model's own condition is met as soon as any ACL at all has a fitting type. */
function familiesOf({ ipv4, ipv6 }: Matches, ofType: readonly Family[]): readonly Family[] {
  if (!ipv4 && !ipv6) return ofType;
  const family = ipv4 ? 'ipv4' : 'ipv6';
  if (!ofType.includes(family)) throw new Error(`the ACL's type does not allow a match on ${family}`);
  return [family];
}

function rulesOf({ matches, actions: chosen }: Ace, family: Family): Rule[] {
  const { ipv4, ipv6, tcp } = matches;
  const isPermit = actions.get(chosen.forwarding);
  if (isPermit === undefined) throw unsupported(`VPP cannot ${chosen.forwarding.replace(/.*:/, '')}; use drop`);
  if (chosen.logging !== standard.logNone) throw unsupported('VPP cannot log what an ACL matches');

  const tcpFlagsMask = flagBits(tcp?.vppTcpAce.flagsMask ?? tcp?.flags);
  const common = {
    isPermit,
    srcPrefix: ipv4?.sourceIpv4Network ?? ipv6?.sourceIpv6Network ?? anyNetwork[family],
    dstPrefix: ipv4?.destinationIpv4Network ?? ipv6?.destinationIpv6Network ?? anyNetwork[family],
    proto: protocolOf(matches, family),
    tcpFlagsMask,
    tcpFlagsValue: flagBits(tcp?.flags) & tcpFlagsMask,
  };
  const [sources, destinations] = rangesOf(matches);
  return sources.flatMap(([srcportOrIcmptypeFirst, srcportOrIcmptypeLast]) =>
    destinations.map(([dstportOrIcmpcodeFirst, dstportOrIcmpcodeLast]) => ({
      ...common,
      srcportOrIcmptypeFirst,
      srcportOrIcmptypeLast,
      dstportOrIcmpcodeFirst,
      dstportOrIcmpcodeLast,
    })),
  );
}

function protocolOf({ ipv4, ipv6, tcp, udp, icmp }: Matches, family: Family): number {
  const named = (ipv4 ?? ipv6)?.protocol;
  const implied = (tcp && IpProto.tcp) ?? (udp && IpProto.udp) ?? (icmp && icmpOf[family]);
  if (named === anyProtocol) throw unsupported('VPP would take protocol 0 for any protocol');
  if (named && implied && named !== implied) throw new Error(`protocol is ${named}, but it has a match for ${implied}`);
  return named ?? implied ?? anyProtocol;
}

function rangesOf({ tcp, udp, icmp }: Matches): [Range[], Range[]] {
  if (!icmp) return [portRanges((tcp ?? udp)?.sourcePort), portRanges((tcp ?? udp)?.destinationPort)];
  const { icmpTypeRange, icmpCodeRange } = icmp.vppIcmpAce;
  return [[icmpRange('type', icmp.type, icmpTypeRange)], [icmpRange('code', icmp.code, icmpCodeRange)]];
}

function portRanges({ lowerPort = 0, upperPort = maxPort, operator = 'eq', port }: SourcePort = {}): Range[] {
  if (port === undefined) return [[lowerPort, upperPort]];
  if (operator !== 'neq') return [[operator === 'lte' ? 0 : port, operator === 'gte' ? maxPort : port]];
  const below: Range = [0, port - 1];
  const above: Range = [port + 1, maxPort];
  return [below, above].filter(([first, last]) => first <= last);
}

function icmpRange(leaf: string, value: number | undefined, range: IcmpTypeRange | undefined): Range {
  if (range && value !== undefined) throw new Error(`it cannot have both ${leaf} and icmp-${leaf}-range`);
  return [value ?? range?.first ?? 0, value ?? range?.last ?? maxIcmp];
}

const unsupported = (message: string): RpcError => new RpcError('operation-not-supported', message);
