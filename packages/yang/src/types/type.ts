import type { DataNode, ErrorInfo, Identity, LeafListNode, LeafNode, Module, Schema } from '../schema.ts';

/**
 * A leaf's value in canonical form, so that `===` compares two of them. Integers up to 32 bits are numbers, those of
 * 64 bits are bigints, `empty` is null, and all else but a boolean is its canonical text as RFC 7951 writes it.
 */
export type Value = string | number | bigint | boolean | null;

export const valueText = (value: Value): string => (value === null ? '' : String(value));

/** Why a text is no value of a type. It is returned, not thrown, because a union tries its members in turn. */
export class Rejection {
  constructor(
    readonly message: string,
    readonly appTag?: string,
  ) {}
}

/** Where a text was written, which decides what the names in it mean. */
export interface ValueSource {
  readonly syntax: 'yang' | 'xml' | 'json';
  readonly schema: Schema;
  /** The module that a prefix stands for; without a prefix, the default one if there is any. */
  moduleOf(prefix: string | undefined): Module | undefined;
  /** Lets an identity go without its module where the name is unambiguous. */
  readonly lenient?: boolean;
}

/** How RFC 7951 encodes a value; `empty` is `[null]`. */
export type JsonKind = 'string' | 'number' | 'boolean' | 'empty';

export interface Bounds extends ErrorInfo {
  /** Inclusive and ascending. Those of a decimal64 are scaled to integers. */
  readonly intervals: readonly (readonly [bigint, bigint])[];
  readonly text: string;
}

export interface Pattern extends ErrorInfo {
  readonly text: string;
  readonly inverted: boolean;
  matches(value: string): boolean;
}

interface Derived {
  /** The name in the `type` statement, as written. */
  readonly name: string;
  /** The typedefs that lead to the built-in type, nearest first, each as `module:name`. */
  readonly typedefs: readonly string[];
}

export interface IntegerType extends Derived {
  readonly kind: 'int8' | 'int16' | 'int32' | 'int64' | 'uint8' | 'uint16' | 'uint32' | 'uint64';
  readonly range: Bounds;
}

export interface DecimalType extends Derived {
  readonly kind: 'decimal64';
  readonly fractionDigits: number;
  readonly range: Bounds;
}

export interface StringType extends Derived {
  readonly kind: 'string';
  readonly length: Bounds | undefined;
  readonly patterns: readonly Pattern[];
  /** For the typedefs whose description defines a canonical form. */
  readonly canonicalize: ((text: string) => string | Rejection) | undefined;
}

export interface BinaryType extends Derived {
  readonly kind: 'binary';
  readonly length: Bounds | undefined;
}

export interface PlainType extends Derived {
  readonly kind: 'boolean' | 'empty';
}

export interface NamedNumbersType extends Derived {
  readonly kind: 'enumeration' | 'bits';
  /** The value of each enum, or the position of each bit. */
  readonly numbers: ReadonlyMap<string, number>;
  /** The names that an if-feature has switched off. */
  readonly disabled: ReadonlySet<string>;
}

export interface IdentityrefType extends Derived {
  readonly kind: 'identityref';
  readonly bases: readonly Identity[];
}

export interface InstanceIdentifierType extends Derived {
  readonly kind: 'instance-identifier';
  readonly requireInstance: boolean;
}

/** A way through the data tree: so many levels up from a leaf, or to the root, and then down. */
export interface Route<Step> {
  readonly up: number | 'root';
  readonly down: readonly Step[];
}

export interface LeafrefStep {
  readonly node: DataNode;
  /** Each `[leaf = current()/route]`. */
  readonly predicates: readonly { readonly leaf: LeafNode; readonly equals: Route<DataNode> }[];
}

export interface LeafrefType extends Derived {
  readonly kind: 'leafref';
  readonly requireInstance: boolean;
  /** The path as written. */
  readonly path: string;
  readonly route: Route<LeafrefStep>;
  readonly target: LeafNode | LeafListNode;
}

export interface UnionType extends Derived {
  readonly kind: 'union';
  readonly members: readonly Type[];
}

/** A type that reads a text by itself, without asking other types. */
export type SimpleType =
  | IntegerType
  | DecimalType
  | StringType
  | BinaryType
  | PlainType
  | NamedNumbersType
  | IdentityrefType
  | InstanceIdentifierType;

export type Type = SimpleType | LeafrefType | UnionType;
