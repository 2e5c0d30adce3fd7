import type { Module, Schema, SchemaNode } from '../schema.ts';
import { splitName } from '../syntax/statement.ts';
import type { ValueSource } from './type.ts';

/** It has a position, or else a name and either a literal or a variable. */
export interface Predicate {
  readonly position: string | undefined;
  readonly name: string | undefined;
  readonly literal: string | undefined;
  readonly variable: string | undefined;
}

export interface Segment {
  readonly name: string;
  readonly predicates: readonly Predicate[];
}

const nameSyntax = /\s*\/\s*([\w.:-]+)/y;
const predicateSyntax = /\s*\[\s*(?:([1-9]\d*)|([\w.:-]+)\s*=\s*(?:'([^']*)'|"([^"]*)"|\$(\w+)))\s*\]/y;

/** The segments of an absolute path, or what is wrong with it. */
export function segmentsOf(text: string): Segment[] | string {
  const end = text.trimEnd().length;
  let offset = 0;
  function take(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = offset;
    const match = syntax.exec(text);
    if (match) offset = syntax.lastIndex;
    return match;
  }

  const segments: Segment[] = [];
  do {
    const name = take(nameSyntax)?.[1];
    if (name === undefined) return `expected "/" and a name at character ${offset + 1}`;
    const predicates: Predicate[] = [];
    for (let match = take(predicateSyntax); match; match = take(predicateSyntax)) {
      predicates.push({ position: match[1], name: match[2], literal: match[3] ?? match[4], variable: match[5] });
    }
    segments.push({ name, predicates });
  } while (offset < end);
  return segments;
}

/** In JSON, a name without a module has its parent's. */
export function resolveName(
  reference: string,
  parent: SchemaNode | Schema,
  source: ValueSource,
): [module: Module | undefined, name: string] {
  const [prefix, name] = splitName(reference);
  const inherited = source.syntax === 'json' && parent.kind !== 'root' ? parent.module : undefined;
  return [prefix === undefined ? inherited : source.moduleOf(prefix), name];
}

export const literalOf = (text: string): string => (text.includes("'") ? `"${text}"` : `'${text}'`);
