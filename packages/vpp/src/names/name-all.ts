import type { Instance, Names, ReadContext } from '@yangcomb/core';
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

/** What the configuration knows of the objects that are being named. */
export interface NamingHints<T> {
  /** The names that are configured or in doubt. One that a tag has as a digest is recovered from them. */
  readonly expected?: () => readonly string[];
  /** Whether a name is meant for another object, which VPP may not have at the moment. */
  readonly isReserved?: (name: string, object: T) => boolean | Promise<boolean>;
  /** Whether an object without our tag is still the one that a name is bound to. */
  readonly isKnownAs?: (name: string, object: T) => boolean | Promise<boolean>;
}

/**
 * The objects of one dump, by name. Those that we have tagged get the name in their tag, and the others their own.
 * A commit that could not see a leftover makes a second object with its tag. The one that is not bound gets a stand-in.
 */
export async function nameAll<T>(
  objects: readonly T[],
  labelOf: (object: T) => Label,
  names: Names,
  { expected, isReserved, isKnownAs }: NamingHints<T> = {},
): Promise<Map<string, T>> {
  const taggedName = tagReader(names, expected);
  const named = new Map<string, T>();
  const others: T[] = [];
  const unbound: [string, T][] = [];
  for (const object of objects) {
    const label = labelOf(object);
    const name = taggedName(label);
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
    let name = isOwnName(known, label) || (await isKnownAs?.(known, object)) ? known : label.ownName;
    while (named.has(name) || (await isReserved?.(name, object))) name += '_';
    named.set(names.recognize(name, label.handle), object);
  }
  return named;
}

/** Gives the name that a tag stands for, if the tag is one of ours. */
export function tagReader(
  names: Names,
  expected: () => readonly string[] = () => [],
): (label: Label) => string | undefined {
  let byTag: Map<string, string> | undefined;
  return ({ handle, tag }) => {
    const name = nameIn(tag);
    if (name !== tag) return name;
    const known = names.nameOf(handle);
    if (tagOf(known) === tag) return known;
    byTag ??= new Map(expected().map((each) => [tagOf(each), each]));
    return byTag.get(tag) ?? name;
  };
}

/** For `NamingHints.expected`: what is configured at `instance`, and what commits have left in doubt there. */
export const configuredOrInDoubt = <T>(instance: Instance<T>, context: ReadContext): T[] =>
  [context.config(instance), ...context.inDoubt(instance)].filter((each) => each !== undefined);

/** Whether `nameAll` could give an object this name. VPP reuses handles, so a stored one proves nothing. */
export function answersTo(name: string, label: Label): boolean {
  const tagged = nameIn(label.tag);
  return tagged === undefined ? isOwnName(name, label) : tagged === name || digestOf(tagged) === digestOf(name);
}
