import { RpcError } from '@yangcomb/core';
import { EidType } from '@yangcomb/vpp/api';
import { ietfLispAddressTypesIdentities as afi, type Eid } from './generated/model.ts';

export interface WireEid {
  readonly type: number;
  readonly address: { readonly prefix?: string; readonly mac?: string };
}

/** A prefix or a MAC address. To VPP, an IP address is the longest prefix. */
export const textOf = ({ ipv4, ipv6, ipv4Prefix, ipv6Prefix, mac }: Eid): string =>
  (ipv4 && `${ipv4}/32`) ?? (ipv6 && `${ipv6}/128`) ?? ipv4Prefix ?? ipv6Prefix ?? mac?.toLowerCase() ?? '';

export const isMac = (text: string): boolean => !text.includes('/');

export const addressIn = (text: string): string => text.replace(/\/.*/, '');

export const toWire = (text: string): WireEid =>
  isMac(text) ? { type: EidType.mac, address: { mac: text } } : { type: EidType.prefix, address: { prefix: text } };

export const fromWire = ({ address }: WireEid): string => address.prefix ?? address.mac ?? '';

/** In the form that `configured` has, if that is the same EID. */
export function toModel(text: string, virtualNetworkId: number, configured?: Eid): Eid {
  if (configured && textOf(configured) === text) return configured;
  if (isMac(text)) return { virtualNetworkId, addressType: afi.macAfi, mac: text };
  if (text.includes(':')) {
    return text.endsWith('/128')
      ? { virtualNetworkId, addressType: afi.ipv6Afi, ipv6: addressIn(text) }
      : { virtualNetworkId, addressType: afi.ipv6PrefixAfi, ipv6Prefix: text };
  }
  return text.endsWith('/32')
    ? { virtualNetworkId, addressType: afi.ipv4Afi, ipv4: addressIn(text) }
    : { virtualNetworkId, addressType: afi.ipv4PrefixAfi, ipv4Prefix: text };
}

export const invalid = (message: string): RpcError => new RpcError('invalid-value', message);

export function validateEid(eid: Eid, vni: number, isL2: boolean): void {
  const text = textOf(eid);
  if (text === '') throw invalid('the EID has no address');
  if (text.includes('%')) throw invalid('an EID cannot have a zone');
  if (isMac(text) !== isL2) throw invalid(isL2 ? 'a bridge domain takes only MAC EIDs' : 'a VRF takes only IP EIDs');
  if ((eid.virtualNetworkId ?? vni) !== vni) throw invalid(`the EID's virtual-network-id must be its table's, ${vni}`);
}
