import { at, type ListReaderCustomizer, type ReadContext, type State } from '@yangcomb/core';
import { InterfaceNames, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import { swInterfaceDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces, type SubInterface } from '../generated/model.ts';
import { isEnabled, statusOf } from '../interfaces/status.ts';
import { isSubInterface } from '../ip/holder.ts';
import { noMacAddress } from '../kinds/kind.ts';
import { groupBy, isFirstCall } from '../l2/sharing.ts';
import { classificationIn, isSameClassification, type Classification } from './classification.ts';
import { countsAsEnabled } from './enabling.ts';
import { subInterfaceName, subInterfaces } from './names.ts';

const unknownSpeeds = [0, 0xffffffff];

async function ethernetParent(names: InterfaceNames, context: ReadContext): Promise<InterfaceDetails | undefined> {
  const parent = await names.get(context.key(interfaces.interface).name, context);
  return parent?.l2Address === noMacAddress ? undefined : parent;
}

/** With their names. */
async function childrenOf(
  { swIfIndex }: InterfaceDetails,
  names: InterfaceNames,
  context: ReadContext,
): Promise<[string, InterfaceDetails][]> {
  const byParent = await context.cached(childrenOf, async () => {
    const all = [...(await names.list(context))].filter(([, details]) => isSubInterface(details));
    return groupBy(all, ([, details]) => details.supSwIfIndex);
  });
  return byParent.get(swIfIndex) ?? [];
}

/** The model has several ways to say the same. If the configuration's is one for what VPP has, that is used. */
function classify(details: InterfaceDetails, context: ReadContext): Classification | undefined {
  const found = classificationIn(details);
  const configured = context.config(
    at(subInterfaces, context.key(interfaces.interface), { identifier: details.subId }),
  );
  if (!found || !configured || !isSameClassification(found, configured)) return found;
  return { vlanType: configured.vlanType, tags: configured.tags, match: configured.match };
}

const stateOf = (details: InterfaceDetails, parent: InterfaceDetails, context: ReadContext): State<SubInterface> => ({
  identifier: details.subId,
  ...classify(details, context),
  enabled: isEnabled(details),
  ...statusOf(details),
  ifIndex: details.swIfIndex + 1,
  physAddress: parent.l2Address,
  speed: unknownSpeeds.includes(details.linkSpeed) ? undefined : BigInt(details.linkSpeed) * 1000n,
});

@injectable()
export class SubInterfaceReader implements ListReaderCustomizer<SubInterface, Pick<SubInterface, 'identifier'>> {
  readonly path = subInterfaces;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  async list(context: ReadContext): Promise<State<SubInterface>[]> {
    const parent = await ethernetParent(this.names, context);
    if (!parent) return [];
    const candidates = isFirstCall(this, context)
      ? await this.vpp.dump(swInterfaceDump, { nameFilterValid: true, nameFilter: `${parent.interfaceName}.` })
      : (await childrenOf(parent, this.names, context)).map(([, details]) => details);
    return candidates.filter(isChildOf(parent)).map((details) => stateOf(details, parent, context));
  }

  async get(
    { identifier }: Pick<SubInterface, 'identifier'>,
    context: ReadContext,
  ): Promise<State<SubInterface> | undefined> {
    const parent = await ethernetParent(this.names, context);
    const details = await this.names.get(subInterfaceName(context.key(interfaces.interface).name, identifier), context);
    return parent && details && isChildOf(parent)(details) ? stateOf(details, parent, context) : undefined;
  }
}

const isChildOf =
  (parent: InterfaceDetails) =>
  (details: InterfaceDetails): boolean =>
    isSubInterface(details) && details.supSwIfIndex === parent.swIfIndex;

@injectable()
export class SubInterfaceInitializer implements ListReaderCustomizer<SubInterface> {
  readonly path = subInterfaces;

  constructor(@inject(InterfaceNames) private readonly names: InterfaceNames) {}

  async list(context: ReadContext): Promise<State<SubInterface>[]> {
    const parent = await ethernetParent(this.names, context);
    return (parent ? await childrenOf(parent, this.names, context) : []).flatMap(([name, details]) => {
      const classification = classify(details, context);
      // Another interface may have its name.
      if (!classification || name !== subInterfaceName(context.key(interfaces.interface).name, details.subId))
        return [];
      return { identifier: details.subId, ...classification, enabled: countsAsEnabled(name, details, context) };
    });
  }
}
