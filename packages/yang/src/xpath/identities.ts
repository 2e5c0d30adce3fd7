import type { Identity, Schema } from '../schema.ts';
import { splitName } from '../syntax/statement.ts';
import { valueText } from '../types/type.ts';
import type { XPathNode, XPathScope } from './model.ts';

/** Turns `prefix:name`, as an expression writes an identity, into `module:name`, as the data holds it. */
export function qualifyIdentity(text: string, scope: XPathScope): string | undefined {
  const [prefix, name] = splitName(text);
  const module = scope.moduleOf(prefix);
  return module && `${module.name}:${name}`;
}

export const holdsIdentity = (node: XPathNode): boolean => node.type()?.kind === 'identityref';

export function identityOf(node: XPathNode, schema: Schema): Identity | undefined {
  if (!holdsIdentity(node)) return undefined;
  const [module = '', name] = splitName(node.text() ?? '');
  return schema.module(module)?.identities.get(name);
}

/** A string as a leaf would hold it, if the scope asks for that. */
export function canonicalText(schema: XPathNode['schema'], text: string, { valueFor }: XPathScope): string | undefined {
  const value = valueFor && 'type' in schema ? valueFor(schema, text) : undefined;
  return value === undefined ? undefined : valueText(value);
}
