import { at, RpcError, type ValueContext, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { createSubif, deleteSubif, IfStatusFlags, swInterfaceDump, swInterfaceSetFlags } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { ianaIfTypeIdentities, interfaces, v3poIdentities, type SubInterface } from '../generated/model.ts';
import { isEnabled } from '../interfaces/status.ts';
import { isSubInterface } from '../ip/holder.ts';
import { noMacAddress } from '../kinds/kind.ts';
import { isLocal0 } from '../kinds/physical.ts';
import { sharedWhileBusy } from '../l2/sharing.ts';
import { encapsulationIn, encapsulationOf, framesOf, type Encapsulation } from './classification.ts';
import { isSameClassification, validateClassification } from './classification.ts';
import { setSubInterface } from './enabling.ts';
import { requireAgreement } from './kinds.ts';
import { nameIn, subInterfaces } from './names.ts';

const notEthernet = 'only an Ethernet interface can have sub-interfaces';
const withoutMac: readonly string[] = [
  ianaIfTypeIdentities.l2vlan,
  v3poIdentities.greTunnel,
  v3poIdentities.vxlanGpeTunnel,
];

const parentIn = (context: ValueContext): string => context.key(interfaces.interface).name;

const placeOf = (parentIndex: number, encapsulation: Encapsulation): string =>
  `${parentIndex} ${framesOf(encapsulation)}`;

async function placesTaken(vpp: Vpp): Promise<Set<string>> {
  const all = await vpp.dump(swInterfaceDump, { nameFilterValid: true, nameFilter: '.' });
  return new Set(all.filter(isSubInterface).map((each) => placeOf(each.supSwIfIndex, encapsulationIn(each))));
}

@injectable()
export class SubInterfaceWriter implements WriterCustomizer<SubInterface> {
  readonly path = subInterfaces;
  /** VPP refuses it, and in doing so takes the untagged frames away from the parent. */
  readonly unsupported = [subInterfaces.match.untagged];
  private readonly withPlacesTaken = sharedWhileBusy(placesTaken);

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate(value: SubInterface, context: ValueContext): void {
    const parent = context.ancestor(interfaces.interface);
    if (isLocal0(parent) || withoutMac.includes(parent.type)) throw new Error(notEthernet);
    validateClassification(value);
    const entry = context.config(at(interfaces.interface, { name: nameIn(context) }));
    if (entry && entry.type !== ianaIfTypeIdentities.l2vlan) {
      throw new RpcError('in-use', `its name ${JSON.stringify(entry.name)} is that of another interface`);
    }
    if (entry) requireAgreement(entry, value);
  }

  occupies(value: SubInterface, context: ValueContext): string {
    return `${framesOf(encapsulationOf(value))} of ${JSON.stringify(parentIn(context))}`;
  }

  fingerprint(value: SubInterface, context: ValueContext): string {
    return `${nameIn(context)} ${framesOf(encapsulationOf(value))}`;
  }

  create(value: SubInterface, context: WriteContext): Promise<void> {
    return this.withPlacesTaken(this.vpp, async (taken) => {
      const parent = await this.names.require(parentIn(context), context);
      if (parent.l2Address === noMacAddress) throw new Error(notEthernet);
      const encapsulation = encapsulationOf(value);
      // VPP would refuse too, but the other sub-interface would get no frames from then on.
      if (taken.has(placeOf(parent.swIfIndex, encapsulation))) {
        throw new RpcError(
          'in-use',
          `${framesOf(encapsulation)} is taken by a sub-interface that is not configured here`,
        );
      }
      const swIfIndex = await this.names.create(nameIn(context), context, async () => {
        const request = { swIfIndex: parent.swIfIndex, subId: value.identifier, ...encapsulation };
        const created = await this.vpp.call(createSubif, request);
        context.onFailure(() => this.vpp.call(deleteSubif, { swIfIndex: created.swIfIndex }));
        return created.swIfIndex;
      });
      if (value.enabled && isEnabled(parent)) {
        await this.vpp.call(swInterfaceSetFlags, { swIfIndex, flags: IfStatusFlags.adminUp });
      }
    });
  }

  canUpdate(before: SubInterface, after: SubInterface): boolean {
    return isSameClassification(before, after);
  }

  async update(_before: SubInterface, after: SubInterface, context: WriteContext): Promise<void> {
    const parent = await this.names.require(parentIn(context), context);
    await setSubInterface(
      this.vpp,
      await this.names.require(nameIn(context), context),
      after.enabled,
      isEnabled(parent),
    );
  }

  delete(_value: SubInterface, context: WriteContext): Promise<void> {
    return this.names.delete(nameIn(context), context, (swIfIndex) => this.vpp.call(deleteSubif, { swIfIndex }));
  }
}
