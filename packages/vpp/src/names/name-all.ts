import type { Names } from '@yangcomb/core';
import { digestOf, nameIn, tagOf } from './tags.ts';

/** How VPP knows an object that can have a tag. */
export interface Label {
  readonly handle: number;
  readonly tag: string;
  /** What to call it if its tag is not ours. */
  readonly ownName: string;
}

/** Whether `name` is an object's own, with the underscores that set it apart from a namesake. */
const isOwnName = (name: string, { ownName }: Label): boolean =>
  name.startsWith(ownName) && /^_*$/.test(name.slice(ownName.length));

/**
 * The objects of one dump, by name. Those that we have tagged get the name in their tag, and the others their own.
 * A commit that could not see a leftover makes a second object with its tag. The one that is not bound gets a stand-in.
 * `isReserved` says that a name is meant for another object, which VPP may not have at the moment. `isKnownAs` says
 * that an object without our tag is still the one that a name is bound to.
 */
export async function nameAll<T>(
  objects: readonly T[],
  labelOf: (object: T) => Label,
  names: Names,
  isReserved: (name: string, object: T) => boolean | Promise<boolean> = () => false,
  isKnownAs: typeof isReserved = () => false,
): Promise<Map<string, T>> {
  const named = new Map<string, T>();
  const others: T[] = [];
  const unbound: [string, T][] = [];
  for (const object of objects) {
    const label = labelOf(object);
    const name = taggedName(label, names);
    if (name === undefined) others.push(object);
    else if (names.find(name) === label.handle) named.set(names.recognize(name, label.handle), object);
    else unbound.push([name, object]);
  }
  for (const [wanted, object] of unbound) {
    let name = named.has(wanted) ? digestOf(wanted) : wanted;
    while (named.has(name)) name += '_';
    named.set(names.recognize(name, labelOf(object).handle), object);
  }
  for (const object of others) {
    const label = labelOf(object);
    const known = names.nameOf(label.handle, label.ownName);
    let name = isOwnName(known, label) || (await isKnownAs(known, object)) ? known : label.ownName;
    while (named.has(name) || (await isReserved(name, object))) name += '_';
    named.set(names.recognize(name, label.handle), object);
  }
  return named;
}

/** Undefined unless the tag is one of ours. */
export function taggedName({ handle, tag }: Label, names: Names): string | undefined {
  const name = nameIn(tag);
  if (name !== tag) return name;
  const known = names.nameOf(handle);
  return tagOf(known) === tag ? known : name;
}

/** Whether `nameAll` could give an object this name. VPP reuses handles, so a stored one proves nothing. */
export function answersTo(name: string, label: Label): boolean {
  const tagged = nameIn(label.tag);
  return tagged === undefined ? isOwnName(name, label) : tagged === name || digestOf(tagged) === digestOf(name);
}
