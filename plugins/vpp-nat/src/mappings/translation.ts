import type { State } from '@yangcomb/core';
import type { ReplyOf } from '@yangcomb/vpp';
import { IpProto, NatConfigFlags, type nat44StaticMappingDump } from '@yangcomb/vpp/api';
import type { InternalSrcPort, MappingEntry } from '../generated/model.ts';
import { unspecified, unsupported } from '../nat44.ts';

export type MappingDetails = ReplyOf<typeof nat44StaticMappingDump>;

/** All that VPP has of a mapping but its tag. */
export type Mapping = Omit<MappingDetails, 'tag'>;

/** Those whose ports VPP looks at. For ICMP that is the identifier. */
const withPorts: readonly number[] = [IpProto.icmp, IpProto.tcp, IpProto.udp];

/** Throws for what VPP would not do as it is written. */
export function toMapping(entry: MappingEntry): Mapping {
  const { type = 'static', transportProtocol: protocol } = entry;
  if (type !== 'static') throw unsupported('only a static mapping can be configured');
  const [localPort, externalPort] = [portOf(entry.internalSrcPort), portOf(entry.externalSrcPort)];
  const given = [protocol, localPort, externalPort].filter((each) => each !== undefined).length;
  if (given === 1 || given === 2) {
    throw new Error('a mapping has all of transport-protocol, internal-src-port and external-src-port, or none');
  }
  if (protocol !== undefined && !withPorts.includes(protocol)) {
    throw unsupported('transport-protocol must be 1 (ICMP), 6 (TCP) or 17 (UDP)');
  }
  return {
    flags: given === 0 ? NatConfigFlags.addrOnly : NatConfigFlags.none,
    localIpAddress: hostOf('internal-src-address', entry.internalSrcAddress),
    externalIpAddress: hostOf('external-src-address', entry.externalSrcAddress),
    protocol: protocol ?? 0,
    localPort: localPort ?? 0,
    externalPort: externalPort ?? 0,
    externalSwIfIndex: unspecified,
    vrfId: entry.insideVrfId,
  };
}

function hostOf(leaf: string, prefix: string | undefined): string {
  if (prefix === undefined) throw new Error(`a mapping needs ${leaf}`);
  if (prefix.includes(':')) throw unsupported(`${leaf} must be IPv4: NAT64 is not implemented`);
  if (!prefix.endsWith('/32')) throw unsupported(`${leaf} must be a single address, with /32`);
  return prefix.slice(0, -'/32'.length);
}

function portOf({ startPortNumber, endPortNumber = startPortNumber }: InternalSrcPort): number | undefined {
  if (endPortNumber !== startPortNumber) throw unsupported('a mapping has single ports, not ranges');
  return startPortNumber;
}

export function toEntry(index: number, mapping: Mapping): State<MappingEntry> {
  const ports = {
    transportProtocol: mapping.protocol,
    internalSrcPort: { startPortNumber: mapping.localPort },
    externalSrcPort: { startPortNumber: mapping.externalPort },
  };
  return {
    index,
    type: 'static',
    internalSrcAddress: `${mapping.localIpAddress}/32`,
    externalSrcAddress: mapping.externalSwIfIndex === unspecified ? `${mapping.externalIpAddress}/32` : undefined,
    insideVrfId: mapping.vrfId || undefined,
    ...(mapping.flags & NatConfigFlags.addrOnly ? {} : ports),
  };
}

const endOf = (address: string, port: number, { protocol }: Mapping): string =>
  protocol === 0 ? address : `${address} with port ${port} of protocol ${protocol}`;

/** VPP lets only one mapping have this, and only one its `outsideOf`. */
export const insideOf = (mapping: Mapping): string =>
  `the internal address ${endOf(mapping.localIpAddress, mapping.localPort, mapping)} in table ${mapping.vrfId}`;

export const outsideOf = (mapping: Mapping): string =>
  `the external address ${endOf(mapping.externalIpAddress, mapping.externalPort, mapping)}`;

export const identityOf = (mapping: Mapping): string => `${insideOf(mapping)} ${outsideOf(mapping)} ${mapping.flags}`;

/** The index of a mapping without our tag is made up from here on. */
export const firstForeignIndex = 2 ** 31;
