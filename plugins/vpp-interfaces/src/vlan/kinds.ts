import { RpcError } from '@yangcomb/core';
import { tagOf } from '@yangcomb/vpp';
import { swInterfaceTagAddDel } from '@yangcomb/vpp/api';
import { ianaIfTypeIdentities, type Interface, type SubInterface } from '../generated/model.ts';
import { isSubInterface } from '../ip/holder.ts';
import type { InterfaceKind } from '../kinds/kind.ts';
import { classificationIn } from './classification.ts';
import { countsAsEnabled } from './enabling.ts';
import { subInterfaceCalled } from './names.ts';

export function requireAgreement(entry: Interface, subInterface: SubInterface): void {
  if (entry.enabled === subInterface.enabled) return;
  throw new Error(
    'enabled must be the same for a sub-interface (false by default) and its l2vlan entry (true by default)',
  );
}

/** Any of ours: the tag has the name that the parent had, which may have been lost. */
const hasOurTag = (tag: string): boolean => /^yc[:#]/.test(tag);

/**
 * The entry that stands for a sub-interface in the list of interfaces. A sub-interface needs no tag for its name, so the
 * tag says whether it has such an entry: it has ours while it has none. Somebody else's is thus adopted with one.
 */
const l2vlan: InterfaceKind = {
  type: ianaIfTypeIdentities.l2vlan,
  isEnabledElsewhere: true,

  // LISP makes sub-interfaces for itself.
  includes: (details) => isSubInterface(details) && !details.interfaceDevType.includes('LISP_GPE'),

  read: () => ({}),

  initialize({ name, details, context }) {
    if (hasOurTag(details.tag) || !subInterfaceCalled(name) || !classificationIn(details)) return undefined;
    return { enabled: countsAsEnabled(name, details, context) };
  },

  matches: () => true,

  validate(entry, context) {
    const instance = subInterfaceCalled(entry.name);
    const subInterface = instance && context.config(instance);
    if (!subInterface) {
      const message = 'an l2vlan entry must be named PARENT.IDENTIFIER after a sub-interface that is configured';
      throw new RpcError('data-missing', message, { appTag: 'instance-required' });
    }
    requireAgreement(entry, subInterface);
  },

  dependsOn: ({ name }) => [subInterfaceCalled(name) ?? []].flat(),

  async create({ name }, { vpp, names, context }) {
    const { swIfIndex, tag } = await names.require(name, context);
    if (hasOurTag(tag)) await vpp.call(swInterfaceTagAddDel, { swIfIndex, isAdd: false });
  },

  async delete({ name }, { vpp, names, context }) {
    const details = await names.find(name, context);
    // Somebody else's tag stays.
    if (details?.tag === '')
      await vpp.call(swInterfaceTagAddDel, { swIfIndex: details.swIfIndex, isAdd: true, tag: tagOf(name) });
  },
};

export const vlanKinds: readonly InterfaceKind[] = [l2vlan];
