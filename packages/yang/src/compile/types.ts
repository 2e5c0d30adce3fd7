import { causeOf } from '../load/text.ts';
import type { Identity } from '../schema.ts';
import { all, argument, describe, first, isExtension, property, required, YangError } from '../syntax/statement.ts';
import type { Statement } from '../syntax/statement.ts';
import { anyLength } from '../types/bounds.ts';
import { canonicalForms } from '../types/canonical.ts';
import { decimalRange, scale } from '../types/decimal64.ts';
import { integerRanges } from '../types/integer.ts';
import { compilePattern } from '../types/pattern.ts';
import type { Bounds, LeafrefType, Pattern, SimpleType, Type, UnionType } from '../types/type.ts';
import { narrow, wholeNumber } from './bounds.ts';
import { errorInfo } from './conditions.ts';
import type { Context } from './context.ts';
import { namedNumbers } from './named-numbers.ts';
import { itself, resolver } from './resolver.ts';

/** A type before a leaf uses it. Only then does the path of a leafref lead anywhere. */
export type TypeDefinition =
  | SimpleType
  | (Omit<LeafrefType, 'route' | 'target' | 'path'> & { readonly path: Statement })
  | (Omit<UnionType, 'members'> & { readonly members: readonly TypeDefinition[] });

/** What may stand in a `type` statement of each built-in type. */
const restrictions: Record<Type['kind'], string[]> = {
  int8: ['range'],
  int16: ['range'],
  int32: ['range'],
  int64: ['range'],
  uint8: ['range'],
  uint16: ['range'],
  uint32: ['range'],
  uint64: ['range'],
  decimal64: ['range', 'fraction-digits'],
  string: ['length', 'pattern'],
  binary: ['length'],
  boolean: [],
  empty: [],
  enumeration: ['enum'],
  bits: ['bit'],
  identityref: ['base'],
  'instance-identifier': ['require-instance'],
  leafref: ['path', 'require-instance'],
  union: ['type'],
};

/** These define a type, so they cannot restrict a typedef. */
const defining = ['fraction-digits', 'base', 'path', 'type'];

/** Unions of unions multiply, and a value may have to be tried against every member. */
const maxMembers = 1000;

const countTypes = (types: readonly TypeDefinition[]): number =>
  types.reduce((count, type) => count + (type.kind === 'union' ? countTypes(type.members) : 1), 0);

export const isBuiltInType = (name: string): name is Type['kind'] => Object.hasOwn(restrictions, name);

function compilePatternStatement(statement: Statement): Pattern {
  const text = argument(statement);
  try {
    const inverted = first(statement, 'modifier') !== undefined;
    return { text, inverted, matches: compilePattern(text), ...errorInfo(statement) };
  } catch (error) {
    throw new YangError(`${describe(statement)} is not a usable XSD regular expression: ${causeOf(error)}`, statement);
  }
}

/** Compiles `type` statements, each once. */
export class Types {
  readonly define = resolver(itself, (statement): TypeDefinition => this.derive(statement));
  private readonly defineTypedef = resolver(itself, (typedef): TypeDefinition =>
    this.derive(required(typedef, 'type')),
  );

  constructor(private readonly context: Context) {}

  /** A `default` or `units` of the nearest typedef that has one. */
  inherited(type: Statement, keyword: 'default' | 'units'): Statement | undefined {
    const typedef = this.typedefOf(type);
    return typedef && (first(typedef, keyword) ?? this.inherited(required(typedef, 'type'), keyword));
  }

  private typedefOf(type: Statement): Statement | undefined {
    const name = argument(type);
    return isBuiltInType(name) ? undefined : this.context.scopes.definition('typedef', name, type);
  }

  private derive(statement: Statement): TypeDefinition {
    const name = argument(statement);
    const typedef = this.typedefOf(statement);
    const base = typedef && this.defineTypedef(typedef);
    const kind = base?.kind ?? (name as Type['kind']);
    const misfit = statement.children.find(
      (child) =>
        !isExtension(child) &&
        (!restrictions[kind].includes(child.keyword) || (base && defining.includes(child.keyword))),
    );
    if (misfit) throw new YangError(`"${misfit.keyword}" does not apply to ${describe(statement)}`, misfit);

    const own = typedef ? [`${this.context.scopes.owner(typedef).name}:${argument(typedef)}`] : [];
    const typedefs = [...own, ...(base?.typedefs ?? [])];
    return { ...this.restrict(kind, statement, base, typedefs), kind, name, typedefs } as TypeDefinition;
  }

  /** The properties of a kind of type: those of the base, narrowed by the statement. */
  private restrict(
    kind: Type['kind'],
    statement: Statement,
    base: TypeDefinition | undefined,
    typedefs: string[],
  ): object {
    const narrowed = (keyword: string, bounds: Bounds, parse = wholeNumber): Bounds | undefined => {
      const restriction = first(statement, keyword);
      return restriction && narrow(bounds, restriction, parse);
    };
    const baseLength = base && 'length' in base ? base.length : undefined;
    const length = narrowed('length', baseLength ?? anyLength) ?? baseLength;
    const inheritedRequirement = base && 'requireInstance' in base ? base.requireInstance : true;
    const requireInstance = (property(statement, 'require-instance') ?? String(inheritedRequirement)) === 'true';

    switch (kind) {
      case 'boolean':
      case 'empty':
        return {};
      case 'binary':
        return { length };
      case 'string': {
        const patterns = all(statement, 'pattern').map(compilePatternStatement);
        const canonicalize = typedefs.map((name) => canonicalForms.get(name)).find(Boolean);
        return { length, patterns: [...(base?.kind === kind ? base.patterns : []), ...patterns], canonicalize };
      }
      case 'decimal64': {
        const known = base?.kind === kind ? base : undefined;
        const fractionDigits = known?.fractionDigits ?? Number(required(statement, 'fraction-digits').argument);
        const range = known?.range ?? decimalRange(fractionDigits);
        return { fractionDigits, range: narrowed('range', range, (text) => scale(text, fractionDigits)) ?? range };
      }
      case 'enumeration':
      case 'bits':
        return namedNumbers(kind, statement, base?.kind === kind ? base : undefined, this.context.isEnabled);
      case 'identityref':
        return base ?? { bases: atLeastOne(statement, 'base').flatMap((each) => this.identity(each)) };
      case 'instance-identifier':
        return { requireInstance };
      case 'leafref':
        return { path: base?.kind === kind ? base.path : required(statement, 'path'), requireInstance };
      case 'union':
        return base ?? { members: this.members(statement) };
      default: {
        const range = base?.kind === kind ? base.range : integerRanges[kind];
        return { range: narrowed('range', range) ?? range };
      }
    }
  }

  private members(union: Statement): TypeDefinition[] {
    const members = atLeastOne(union, 'type').map(this.define);
    if (countTypes(members) > maxMembers) throw new YangError(`the union has more than ${maxMembers} members`, union);
    return members;
  }

  private identity(base: Statement): Identity | [] {
    const definition = this.context.scopes.definition('identity', argument(base), base);
    return this.context.scopes.owner(definition).identities.get(argument(definition)) ?? [];
  }
}

function atLeastOne(statement: Statement, keyword: string): Statement[] {
  required(statement, keyword);
  return all(statement, keyword);
}
