import type { Module, Schema } from '../schema.ts';
import { parseBinary } from './binary.ts';
import { parseBits } from './bits.ts';
import { quote } from './bounds.ts';
import { parseDecimal } from './decimal64.ts';
import { parseEnum } from './enumeration.ts';
import { parseIdentityref } from './identityref.ts';
import { formatInstanceIdentifier, parseInstanceIdentifier } from './instance-identifier.ts';
import { parseInteger } from './integer.ts';
import { formatNodeIdentifier, isNodeIdentifier, parseNodeIdentifier } from './node-identifier.ts';
import { parseString } from './string.ts';
import { Rejection, valueText } from './type.ts';
import type { JsonKind, SimpleType, Type, UnionType, Value, ValueSource } from './type.ts';

const jsonKinds: Partial<Record<Type['kind'], JsonKind>> = {
  int8: 'number',
  int16: 'number',
  int32: 'number',
  uint8: 'number',
  uint16: 'number',
  uint32: 'number',
  boolean: 'boolean',
  empty: 'empty',
};

const jsonForms: Record<JsonKind, string> = {
  string: 'a JSON string',
  number: 'a JSON number',
  boolean: 'a JSON boolean',
  empty: '[null]',
};

/** Where names are qualified by their modules: in JSON, in URLs and in canonical values. */
export const moduleNames = (schema: Schema, lenient = false): ValueSource => ({
  syntax: 'json',
  schema,
  lenient,
  moduleOf: (name) => (name === undefined ? undefined : schema.module(name)),
});

/** A string to YANG, but its prefixes mean something only where it was written. */
function canonicalNodeIdentifier(text: string, source: ValueSource): string | Rejection {
  const steps = parseNodeIdentifier(text, source);
  return steps instanceof Rejection ? steps : formatNodeIdentifier(steps);
}

function parseSimple(type: SimpleType, text: string, source: ValueSource, home: Module): Value | Rejection {
  switch (type.kind) {
    case 'string':
      return isNodeIdentifier(type) ? canonicalNodeIdentifier(text, source) : parseString(type, text);
    case 'boolean':
      return text === 'true' || text === 'false'
        ? text === 'true'
        : new Rejection(`${quote(text)} is not true or false`);
    case 'empty':
      return text === '' ? null : new Rejection(`the type empty has no value, but ${quote(text)} was given`);
    case 'decimal64':
      return parseDecimal(type, text, source);
    case 'enumeration':
      return parseEnum(type, text);
    case 'bits':
      return parseBits(type, text);
    case 'binary':
      return parseBinary(type, text);
    case 'identityref':
      return parseIdentityref(type, text, source, home);
    case 'instance-identifier': {
      const steps = parseInstanceIdentifier(text, source);
      return steps instanceof Rejection ? steps : formatInstanceIdentifier(steps);
    }
    default:
      return parseInteger(type, text, source);
  }
}

function rejectUnion({ members, typedefs }: UnionType, text: string, rejections: readonly Rejection[]): Rejection {
  const reasons = members.map(({ name, typedefs: [typedef] }, index) =>
    typedef && typedefs.length > 0 ? typedef : `${name} (${rejections[index]?.message ?? ''})`,
  );
  return new Rejection(`${quote(text)} is none of: ${reasons.join(', ')}`);
}

/**
 * Reads a text as a value of `type`, for a leaf of the module `home`. If the text comes from a JSON value, `jsonKind`
 * must suit the type as well; in a union, that selects the member (RFC 7951 6.10).
 */
export function parseValue(
  type: Type,
  text: string,
  source: ValueSource,
  home: Module,
  jsonKind?: JsonKind,
): Value | Rejection {
  if (type.kind === 'leafref') return parseValue(type.target.type, text, source, home, jsonKind);
  if (type.kind === 'union') {
    const rejections = [];
    for (const member of type.members) {
      const value = parseValue(member, text, source, home, jsonKind);
      if (!(value instanceof Rejection)) return value;
      rejections.push(value);
    }
    return rejectUnion(type, text, rejections);
  }
  const expected = jsonKinds[type.kind] ?? 'string';
  if (jsonKind === undefined || jsonKind === expected) return parseSimple(type, text, source, home);
  return new Rejection(`a value of the type ${type.kind} is ${jsonForms[expected]}, not ${jsonForms[jsonKind]}`);
}

export function jsonKindOf(value: Value): JsonKind {
  if (value === null) return 'empty';
  return typeof value === 'number' ? 'number' : typeof value === 'boolean' ? 'boolean' : 'string';
}

/** Whether a canonical value is one of `type`. */
export const isValueOf = (type: Type, value: Value, schema: Schema, home: Module): boolean =>
  parseValue(type, valueText(value), moduleNames(schema), home, jsonKindOf(value)) === value;

/** The built-in type that a canonical value has, through any unions and leafrefs. */
export function typeOfValue(type: Type, value: Value, schema: Schema, home: Module): SimpleType | undefined {
  if (type.kind === 'leafref') return typeOfValue(type.target.type, value, schema, home);
  if (type.kind !== 'union') return type;
  const member = type.members.find((each) => isValueOf(each, value, schema, home));
  return member && typeOfValue(member, value, schema, home);
}

/** The built-in types that a value of `type` can have. */
export function simpleTypesOf(type: Type): SimpleType[] {
  if (type.kind === 'leafref') return simpleTypesOf(type.target.type);
  return type.kind === 'union' ? type.members.flatMap(simpleTypesOf) : [type];
}
