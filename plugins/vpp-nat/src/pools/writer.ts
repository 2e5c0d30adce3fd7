import type { Instance, ValueContext, WriterCustomizer } from '@yangcomb/core';
import { Retval, tolerating, Vpp } from '@yangcomb/vpp';
import { nat44AddDelAddressRange } from '@yangcomb/vpp/api';
import { requireTable, tableDependency } from '@yangcomb/vpp-interfaces';
import { inject, injectable } from 'inversify';
import { nat } from '../generated/model.ts';
import { absent } from '../nat44.ts';
import { addressesIn, tableOf, type Pool } from './addresses.ts';
import { addressesOf, doubled, merged, toAddress, toBlock, toPrefix, type Block } from './blocks.ts';

/** VPP searches all its addresses for each that it adds or removes, and forwards nothing meanwhile. */
const shortestPrefix = 20;

const { policy } = nat.instances.instance;

@injectable()
export class PoolWriter implements WriterCustomizer<Pool> {
  readonly path = policy.externalIpAddressPool;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  validate({ externalIpPool, insideVrfId }: Pool, context: ValueContext): void {
    if (toBlock(externalIpPool).size > 2 ** (32 - shortestPrefix)) {
      throw new Error(`a pool can be at most a /${shortestPrefix}, since a larger one would stall VPP`);
    }
    requireTable('ipv4', insideVrfId, context);
  }

  dependsOn({ insideVrfId }: Pool): Instance[] {
    return tableDependency('ipv4', insideVrfId);
  }

  /** Pools that are not configured are read as one where they adjoin, so each block that they can form counts too. */
  fingerprint(pool: Pool, context: ValueContext): string[] {
    const pools = context.ancestor(policy).externalIpAddressPool.filter((each) => tableOf(each) === tableOf(pool));
    const own = toBlock(pool.externalIpPool);
    const whole = merged(pools.map((each) => toBlock(each.externalIpPool))).findLast(({ first }) => first <= own.first);
    const blocks: Block[] = [];
    for (let block = own; block.size <= (whole ?? own).size; block = doubled(block)) blocks.push(block);
    return blocks.map((block) => `${toPrefix(block)} ${tableOf(pool)}`);
  }

  /** A commit has been checked for overlaps, so addresses that are there already are what drift has left of the pool. */
  async create(pool: Pool): Promise<void> {
    const add = (): Promise<unknown> => this.send(toBlock(pool.externalIpPool), true, tableOf(pool));
    if (await add().catch(tolerating(Retval.VALUE_EXIST))) return;
    await this.removeRemains(pool);
    await add();
  }

  async delete(pool: Pool): Promise<void> {
    const isDone = await this.send(toBlock(pool.externalIpPool), false).catch(tolerating(...absent));
    if (!isDone) await this.removeRemains(pool);
  }

  /** VPP stops in the middle of a range at the first address that it cannot add or remove. */
  private async removeRemains({ externalIpPool }: Pool): Promise<void> {
    const present = await addressesIn(this.vpp);
    const remains = addressesOf(toBlock(externalIpPool)).filter((address) => present.has(address));
    for (const block of merged(remains.map((first) => ({ first, size: 1 })))) await this.send(block, false);
  }

  private send({ first, size }: Block, isAdd: boolean, vrfId?: number): Promise<unknown> {
    const range = { firstIpAddress: toAddress(first), lastIpAddress: toAddress(first + size - 1) };
    return this.vpp.call(nat44AddDelAddressRange, { ...range, vrfId, isAdd });
  }
}
