// What generated code imports.
import { splitName } from '../syntax/statement.ts';

/** A YANG module that a plugin implements. */
export interface YangModule {
  readonly name: string;
  readonly revision?: string;
  /** Absent for a standard module that yangcomb declares. */
  readonly file?: URL;
  /** The features that the plugin supports; all, by default. */
  readonly features?: readonly string[];
}

/** A node's name as RFC 7951 writes it, and for each of its properties, the child's shape. */
export type Shape = string | readonly [name: string, members: Readonly<Record<string, Shape>>];

export const location = Symbol('location');
declare const phantom: unique symbol;

export interface Location {
  readonly parent: Location | undefined;
  readonly moduleName: string;
  readonly name: string;
  /** By property name. */
  readonly children: Map<string, Location>;
}

/** The entries of a list, whose keys are the properties `Key`. */
export type List<Entry, Key extends keyof Entry> = readonly Entry[] & { readonly [phantom]?: [Key] };

/** A schema node whose instances are of the type `T`. `Keys` has the key of each list on the way, the node included. */
export interface Path<T = unknown, Keys extends readonly unknown[] = readonly unknown[]> {
  readonly [location]: Location;
  readonly [phantom]?: [T, Keys];
}

/** A path with one property for each child of its node. */
export type PathTo<T, Keys extends readonly unknown[] = []> = T extends readonly (infer Entry)[]
  ? [Entry] extends [object]
    ? Inner<Entry, [...Keys, Pick<Entry, KeyNames<T> & keyof Entry>]>
    : Path<Entry, [...Keys, Entry]>
  : Inner<T, Keys>;

type KeyNames<T> = T extends { readonly [phantom]?: [infer Key] } ? Key : never;
type Inner<T, Keys extends readonly unknown[]> = Path<T, Keys> & {
  readonly [Name in keyof T]-?: Child<NonNullable<T[Name]>, Keys>;
};
type Child<T, Keys extends readonly unknown[]> = [T] extends [object] ? PathTo<T, Keys> : Path<T, Keys>;

function build(shape: Shape, parent: Location | undefined): Path {
  const [member, members] = typeof shape === 'string' ? [shape, {}] : shape;
  const [moduleName = parent?.moduleName ?? '', name] = splitName(member);
  const own: Location = { parent, moduleName, name, children: new Map() };
  const children = Object.entries<Shape>(members).map(([property, child]) => [property, build(child, own)] as const);
  for (const [property, child] of children) own.children.set(property, child[location]);
  return { ...Object.fromEntries(children), [location]: own };
}

export const pathTo = <T>(shape: Shape): Child<T, []> => build(shape, undefined) as Child<T, []>;

/** An rpc or an action. */
export interface Operation<Input = unknown, Output = unknown> {
  readonly [location]: Location;
  readonly [phantom]?: { readonly input: Input; readonly output: Output };
}

/** `Keys` has the key of each list that the notification is defined in. */
export interface Notification<T = unknown, Keys extends readonly unknown[] = readonly unknown[]> {
  readonly [location]: Location;
  readonly [phantom]?: { readonly content: T; readonly keys: Keys };
}

export const operation = <Input, Output>(shape: Shape, parent?: Path): Operation<Input, Output> => ({
  [location]: build(shape, parent?.[location])[location],
});

/** Called twice, so that the keys are inferred while the content is given. */
export const notification =
  <T>() =>
  <Keys extends readonly unknown[] = []>(shape: Shape, parent?: Path<unknown, Keys>): Notification<T, Keys> => ({
    [location]: build(shape, parent?.[location])[location],
  });
