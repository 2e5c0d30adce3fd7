import { RpcError, type Transaction, type TransactionHook } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { inject, injectable } from 'inversify';
import { nat } from '../generated/model.ts';
import { addressesIn, type Pool } from './addresses.ts';
import { addressesOf, toAddress, toBlock } from './blocks.ts';

const { policy } = nat.instances.instance;

const addressesOfAll = (pools: readonly (Pool | undefined)[]): number[] =>
  pools.flatMap((pool) => (pool ? addressesOf(toBlock(pool.externalIpPool)) : []));

/** Refuses a pool with an address that another has, or somebody else. VPP would add a part of it before refusing. */
@injectable()
export class PoolOverlapHook implements TransactionHook {
  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async validate(transaction: Transaction): Promise<void> {
    const changes = transaction.changes(policy.externalIpAddressPool);
    const wanted = addressesOfAll(changes.map(({ after }) => after));
    if (wanted.length === 0) return;
    refuseOverlaps(transaction.changes(policy).flatMap(({ after }) => after?.externalIpAddressPool ?? []));

    const present = await addressesIn(this.vpp).catch((cause: unknown) => {
      // Anything else that a hook throws is reported as the client's fault.
      throw new RpcError('operation-failed', (cause as Error).message, { cause });
    });
    for (const freed of addressesOfAll(changes.map(({ before }) => before))) present.delete(freed);
    const taken = wanted.find((address) => present.has(address));
    if (taken === undefined) return;
    throw new RpcError('in-use', `${toAddress(taken)} is in a pool of VPP that is not configured here`);
  }
}

function refuseOverlaps(pools: readonly Pool[]): void {
  let end = 0;
  for (const { first, size } of pools.map((each) => toBlock(each.externalIpPool)).sort((a, b) => a.first - b.first)) {
    if (first < end) throw new RpcError('in-use', `two pools have the address ${toAddress(first)}`);
    end = first + size;
  }
}
