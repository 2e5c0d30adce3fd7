import type { InterfaceDetails } from '@yangcomb/vpp';
import { SubIfFlags } from '@yangcomb/vpp/api';
import { isDeepStrictEqual } from 'node:util';
import type { Match, SubInterface } from '../generated/model.ts';
import { idsOf, isDot1ad, isVlanId, tagsOf, validateTags, vlanTypeOf, type Tag } from './tags.ts';

/** Which of its parent's frames a sub-interface gets. */
export interface Classification {
  readonly vlanType: string;
  readonly tags: { readonly tag: readonly Tag<number | 'any'>[] };
  readonly match: Match;
}

/** The same in VPP's terms. */
export interface Encapsulation {
  readonly subIfFlags: number;
  readonly outerVlanId: number;
  readonly innerVlanId: number;
}

export const isExact = ({ match }: Classification): boolean =>
  !match.default && (match.vlanTagged?.matchExactTags ?? true);

export function validateClassification(value: SubInterface): void {
  const [outer, inner] = idsOf(value.tags.tag);
  validateTags(value.tags.tag, value.vlanType);
  if (value.match.default && outer !== undefined) throw new Error('a sub-interface that matches default has no tags');
  if (!value.match.default && outer === undefined) throw new Error('a sub-interface needs a tag, or to match default');
  if (outer === 'any') throw new Error('VPP cannot match any outer tag; match default instead');
  if (inner === 'any' && isExact(value)) throw new Error('VPP matches any inner tag only if match-exact-tags is false');
}

export function encapsulationOf(value: Classification): Encapsulation {
  const ids = idsOf(value.tags.tag);
  const [outerVlanId = 0, innerVlanId = 0] = ids.map((id) => (id === 'any' ? 0 : id));
  const subIfFlags =
    (value.match.default ? SubIfFlags.default : ids.length === 1 ? SubIfFlags.oneTag : SubIfFlags.twoTags) |
    (isDot1ad(value.vlanType) ? SubIfFlags.dot1ad : 0) |
    (isExact(value) ? SubIfFlags.exactMatch : 0) |
    (ids[1] === 'any' ? SubIfFlags.innerVlanIdAny : 0);
  return { subIfFlags, outerVlanId, innerVlanId };
}

export const isSameClassification = (a: Classification, b: Classification): boolean =>
  isDeepStrictEqual(encapsulationOf(a), encapsulationOf(b));

/** Words for the frames that only one sub-interface of a parent can have, whether it matches exactly or not. */
export function framesOf({ subIfFlags: flags, outerVlanId, innerVlanId }: Encapsulation): string {
  if (flags & SubIfFlags.default) return 'the default match';
  const inner = flags & SubIfFlags.innerVlanIdAny ? 'any' : innerVlanId;
  const ids = flags & SubIfFlags.oneTag ? outerVlanId : `${outerVlanId}/${inner}`;
  return `the ${flags & SubIfFlags.dot1ad ? '802.1ad' : '802.1Q'} VLAN ${ids}`;
}

export const encapsulationIn = ({ subIfFlags, subOuterVlanId, subInnerVlanId }: InterfaceDetails): Encapsulation => ({
  subIfFlags,
  outerVlanId: subOuterVlanId,
  innerVlanId: subInnerVlanId,
});

/** Undefined for a sub-interface that no configuration could make. */
export function classificationIn(details: InterfaceDetails): Classification | undefined {
  const has = (flag: number): boolean => (details.subIfFlags & flag) !== 0;
  const vlanType = vlanTypeOf(has(SubIfFlags.dot1ad));
  if (has(SubIfFlags.default)) return { vlanType, tags: { tag: [] }, match: { default: true } };

  const inner = has(SubIfFlags.innerVlanIdAny) ? ('any' as const) : details.subInnerVlanId;
  const ids = [details.subOuterVlanId, inner].slice(0, details.subNumberOfTags);
  const hasTags = ids.length > 0 && ids.length === details.subNumberOfTags;
  if (!hasTags || has(SubIfFlags.outerVlanIdAny) || !ids.every((id) => id === 'any' || isVlanId(id))) return undefined;
  const match = { vlanTagged: { matchExactTags: has(SubIfFlags.exactMatch) } };
  return { vlanType, tags: { tag: tagsOf(ids, has(SubIfFlags.dot1ad)) }, match };
}
