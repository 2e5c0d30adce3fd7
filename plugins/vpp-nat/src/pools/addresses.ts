import type { Vpp } from '@yangcomb/vpp';
import { nat44AddressDump, NatConfigFlags } from '@yangcomb/vpp/api';
import type { ExternalIpAddressPool } from '../generated/model.ts';
import { unspecified } from '../nat44.ts';
import { toNumber } from './blocks.ts';

export type Pool = ExternalIpAddressPool;

export const tableOf = ({ insideVrfId }: Pool): number => insideVrfId ?? unspecified;

/** VPP knows no pools, only addresses. This has the table of each, without those for twice-NAT, which are a set apart. */
export async function addressesIn(vpp: Vpp): Promise<Map<number, number>> {
  const all = await vpp.dump(nat44AddressDump);
  const plain = all.filter(({ flags }) => !(flags & NatConfigFlags.twiceNat));
  return new Map(plain.map(({ ipAddress, vrfId }) => [toNumber(ipAddress), vrfId]));
}
