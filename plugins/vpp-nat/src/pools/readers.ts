import type { ListReaderCustomizer, ReadContext, State } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { inject, injectable, injectFromBase } from 'inversify';
import { freeIds } from '../free-ids.ts';
import { nat, type Policy } from '../generated/model.ts';
import { configuredInstance, unspecified } from '../nat44.ts';
import { addressesIn, tableOf, type Pool } from './addresses.ts';
import { addressesOf, merged, toBlock, toPrefix, type Block } from './blocks.ts';

/** A configured pool is shown if VPP has all of it. The other addresses make up pools with ids that are free. */
@injectable()
export class PolicyReader implements ListReaderCustomizer<Policy> {
  readonly path = nat.instances.instance.policy;
  protected readonly showsRemains: boolean = true;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async list(context: ReadContext): Promise<State<Policy>[]> {
    const policy = configuredInstance(context)?.policy[0];
    const configured = policy?.externalIpAddressPool ?? [];
    const rest = await addressesIn(this.vpp);
    const pools: State<Pool>[] = [];
    for (const pool of configured) {
      const addresses = addressesOf(toBlock(pool.externalIpPool));
      const isWhole = addresses.every((address) => rest.get(address) === tableOf(pool));
      if (isWhole) pools.push(pool);
      if (isWhole || !this.showsRemains) for (const address of addresses) rest.delete(address);
    }
    const nextId = freeIds(new Set(configured.map(({ poolId }) => poolId)), 1);
    for (const pool of poolsOf(rest)) pools.push({ poolId: nextId(), ...pool });
    return policy || pools.length > 0 ? [{ id: policy?.id ?? 0, externalIpAddressPool: pools }] : [];
  }
}

/** What is left of a configured pool is nobody else's, and creating the pool replaces it. */
@injectable()
@injectFromBase()
export class PolicyInitializer extends PolicyReader {
  protected override readonly showsRemains = false;
}

function poolsOf(tables: ReadonlyMap<number, number>): State<Pool>[] {
  const byTable = new Map<number, Block[]>();
  for (const [first, table] of tables) {
    const blocks = byTable.get(table) ?? [];
    blocks.push({ first, size: 1 });
    byTable.set(table, blocks);
  }
  return [...byTable]
    .flatMap(([table, blocks]) => merged(blocks).map((block) => ({ table, ...block })))
    .sort((a, b) => a.first - b.first)
    .map((each) => ({
      externalIpPool: toPrefix(each),
      insideVrfId: each.table === unspecified ? undefined : each.table,
    }));
}
