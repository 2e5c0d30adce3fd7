import { Retval } from '@yangcomb/vpp';
import { createSubif, deleteSubif, SubIfFlags } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { type Interface, unspecified, type Vlan } from '../../state/interfaces.ts';

const { noTags, oneTag, twoTags, dot1ad, exactMatch, outerVlanIdAny, innerVlanIdAny } = SubIfFlags;
const untagged = 'untagged';
const refused = { retval: Retval.UNSPECIFIED, swIfIndex: unspecified };

/** The place in the parent's tables through which frames reach a sub-interface. Undefined if VPP has none for it. */
function slotOf({ subIfFlags: flags, outerVlanId, innerVlanId }: Vlan): string | undefined {
  if (flags & SubIfFlags.default) return 'default';
  if (flags & noTags || flags === 0) return untagged;
  if (flags & outerVlanIdAny && flags & (oneTag | innerVlanIdAny)) return undefined;
  const outer = `${flags & dot1ad} ${outerVlanId}`;
  return flags & oneTag ? outer : `${outer} ${flags & innerVlanIdAny ? 'any' : innerVlanId}`;
}

export const subInterfaces: Feature = (handle, { interfaces }) => {
  const taken = new WeakMap<Interface, Set<string | undefined>>();

  /** The parent itself has the untagged frames. */
  function slotsOf(parent: Interface): Set<string | undefined> {
    const slots = taken.get(parent) ?? new Set([untagged]);
    taken.set(parent, slots);
    return slots;
  }

  interfaces.on('deleted', ({ vlan }) => vlan && slotsOf(vlan.parent).delete(slotOf(vlan)));

  handle.call(createSubif, ({ swIfIndex, ...request }) => {
    const { subId, subIfFlags: flags } = request;
    const parent = interfaces.get(swIfIndex);
    if (!parent) return { retval: Retval.INVALID_SW_IF_INDEX, swIfIndex: unspecified };
    if (parent.subInterfaces.has(subId)) return { retval: Retval.VLAN_ALREADY_EXISTS, swIfIndex: unspecified };
    if (flags & twoTags && flags & exactMatch && flags & (outerVlanIdAny | innerVlanIdAny)) return refused;
    const vlan = { ...request, parent };
    const [slots, slot] = [slotsOf(parent), slotOf(vlan)];
    if (parent.macAddress && slot === undefined) return refused;
    const added = interfaces.add({
      name: `${parent.name}.${subId}`,
      deviceType: parent.deviceType,
      hasLink: false,
      canChangeLinkMtu: false,
      floodClass: 'normal',
      vlan,
    });
    if (parent.macAddress && slots.has(slot)) {
      // As in VPP, this frees the slot although it is another's.
      interfaces.delete(added);
      return refused;
    }
    slots.add(slot);
    return { swIfIndex: added.index };
  });

  handle.call(deleteSubif, ({ swIfIndex }) => {
    const target = interfaces.get(swIfIndex);
    if (!target) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (!target.vlan) return { retval: Retval.INVALID_SUB_SW_IF_INDEX };
    interfaces.delete(target);
    return {};
  });
};
