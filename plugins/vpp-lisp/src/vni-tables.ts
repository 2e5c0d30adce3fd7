import type { Instance, ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { BridgeDomainNames, requireTable, tableDependency } from '@yangcomb/vpp-interfaces';
import { lispEidTableAddDelMap } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { invalid } from './eids.ts';
import type { VniTable } from './generated/model.ts';
import { vniTable } from './subtables.ts';

/** VPP takes both tables of the id, whichever EIDs there are. */
const families = ['ipv4', 'ipv6'] as const;

/** The table's id and the bridge domain's name. VPP has table 0 in VNI 0 by itself. */
const targetsOf = (table?: VniTable): (number | string | undefined)[] => [
  table?.vrfSubtable?.tableId === 0 ? undefined : table?.vrfSubtable?.tableId,
  table?.bridgeDomainSubtable?.bridgeDomainRef,
];

@injectable()
export class VniTableWriter implements WriterCustomizer<VniTable> {
  readonly path = vniTable;
  readonly isShared = true;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(BridgeDomainNames) private readonly domains: BridgeDomainNames,
  ) {}

  validate(
    { virtualNetworkIdentifier: vni, vrfSubtable, bridgeDomainSubtable }: VniTable,
    context: ValueContext,
  ): void {
    if (vni === 0 && bridgeDomainSubtable) throw invalid('VNI 0 cannot have a bridge domain');
    if (!vrfSubtable) return;
    if ((vni === 0) !== (vrfSubtable.tableId === 0)) throw invalid('VPP ties VNI 0 and table 0 to each other');
    for (const family of families) requireTable(family, vrfSubtable.tableId, context);
  }

  dependsOn({ vrfSubtable }: VniTable): Instance[] {
    return families.flatMap((family) => tableDependency(family, vrfSubtable?.tableId));
  }

  create(table: VniTable, context: WriteContext): Promise<void> {
    return this.update(undefined, table, context);
  }

  /** While a VNI has either subtable, VPP remembers the first table and the first domain that it had. */
  canUpdate(before: VniTable, after: VniTable): boolean {
    return targetsOf(before).every((target, index) => target === undefined || target === targetsOf(after)[index]);
  }

  async update(before: VniTable | undefined, after: VniTable | undefined, context: WriteContext): Promise<void> {
    const vni = context.key(vniTable).virtualNetworkIdentifier;
    for (const [index, wanted] of targetsOf(after).entries()) {
      const former = targetsOf(before)[index];
      const target = wanted ?? former;
      if (target === undefined || wanted === former) continue;
      const isL2 = typeof target === 'string';
      const dpTable = isL2 ? (await this.domains.require(target, context)).bdId : target;
      const isAdd = wanted !== undefined;
      await this.vpp.call(lispEidTableAddDelMap, { vni, dpTable, isL2, isAdd });
      context.onFailure(() => this.vpp.call(lispEidTableAddDelMap, { vni, dpTable, isL2, isAdd: !isAdd }));
    }
  }

  delete(table: VniTable, context: WriteContext): Promise<void> {
    return this.update(table, undefined, context);
  }
}
