import { dot1qTypesIdentities, vppVlanIdentities } from '../generated/model.ts';

const { cVlan, sVlan } = dot1qTypesIdentities;

export interface Tag<Id> {
  readonly index: number;
  readonly dot1qTag: { readonly tagType: string; readonly vlanId: Id };
}

export const isDot1ad = (vlanType: string): boolean => vlanType === vppVlanIdentities._802dot1ad;

export const vlanTypeOf = (dot1ad: boolean): string =>
  dot1ad ? vppVlanIdentities._802dot1ad : vppVlanIdentities._802dot1q;

export const isVlanId = (id: number): boolean => id >= 1 && id <= 4094;

/** Outermost first. */
export const idsOf = <Id>(tags: readonly Tag<Id>[]): Id[] =>
  tags.toSorted((a, b) => a.index - b.index).map(({ dot1qTag }) => dot1qTag.vlanId);

export const tagsOf = <Id>(ids: readonly Id[], dot1ad: boolean): Tag<Id>[] =>
  ids.map((vlanId, index) => ({ index, dot1qTag: { tagType: index === 0 && dot1ad ? sVlan : cVlan, vlanId } }));

/** `vlan-type` alone gives the outer EtherType. Honeycomb's clients call any outer tag s-vlan, also one of 802.1Q. */
export function validateTags(tags: readonly Tag<unknown>[], vlanType: string): void {
  for (const { index, dot1qTag } of tags) {
    if (index >= tags.length) throw new Error('an inner tag needs an outer one, with the index 0');
    if (index === 1 && dot1qTag.tagType !== cVlan) throw new Error('an inner tag must be a c-vlan');
    if (index === 0 && isDot1ad(vlanType) && dot1qTag.tagType !== sVlan) {
      throw new Error('the outer tag of 802.1ad must be an s-vlan');
    }
  }
}
