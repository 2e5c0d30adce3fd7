import { RpcError, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { lispAddDelLocatorSet, lispLocatorDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { invalid } from './eids.ts';
import type { LocatorSet } from './generated/model.ts';
import { addSet, deleteSet } from './new-set.ts';
import { noPitr } from './pitr.ts';
import { features } from './subtables.ts';

const maxNameBytes = 63;

/** It has no `update`, because VPP's adjacencies would go on using the former locators. */
@injectable()
export class LocatorSetWriter implements WriterCustomizer<LocatorSet> {
  readonly path = features.locatorSets.locatorSet;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaces: InterfaceNames,
  ) {}

  validate({ name }: LocatorSet): void {
    if (Buffer.byteLength(name) > maxNameBytes) throw invalid(`VPP keeps no more than ${maxNameBytes} bytes of a name`);
    if (name === noPitr || name === ' ') throw invalid('VPP uses this name for "no locator set"');
  }

  async create({ name, interface: members }: LocatorSet, context: WriteContext): Promise<void> {
    if ((await this.vpp.dump(lispLocatorDump, { lsName: name })).length > 0) {
      throw new RpcError('in-use', 'VPP has a locator set of this name that is not configured here');
    }
    const locators = await Promise.all(
      members.map(async ({ interfaceRef, priority, weight }) => {
        const { swIfIndex } = await this.interfaces.require(interfaceRef, context);
        return { swIfIndex, priority, weight };
      }),
    );
    const write = (isAdd: boolean): Promise<unknown> =>
      this.vpp.call(lispAddDelLocatorSet, { isAdd, locatorSetName: name, locators });
    await addSet(this.vpp, write, context);
  }

  async delete({ name }: LocatorSet, context: WriteContext): Promise<void> {
    await deleteSet(
      this.vpp,
      () => this.vpp.call(lispAddDelLocatorSet, { isAdd: false, locatorSetName: name }),
      context,
    );
  }
}
