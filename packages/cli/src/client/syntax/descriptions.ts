import { splitName, valueText, type SchemaNode, type SimpleType, type Statement, type Type } from '@yangcomb/yang';
import type { Leaf } from './values.ts';
import { placeholder, type Choice } from './words.ts';

const maxNames = 4;

function typeName(type: Type): string {
  if (type.kind === 'leafref') return typeName(type.target.type);
  const [typedef] = type.typedefs;
  if ('range' in type) return type.range.text;
  if (typedef) return splitName(typedef)[1];
  return type.kind === 'union' ? [...new Set(type.members.map(typeName))].join('|') : type.kind;
}

/** Such as `<68..9000>`, with the leaf's description, its units and its default. */
export function describeValue(leaf: Leaf): Choice {
  const fallback = leaf.kind === 'leaf' ? leaf.default : undefined;
  const facts = [
    leaf.kind === 'leaf' && leaf.isKey && `the key "${leaf.name}"`,
    leaf.units && `in ${leaf.units}`,
    fallback !== undefined && `default ${valueText(fallback)}`,
  ].filter(Boolean);
  const help = [leaf.description, facts.length > 0 && `(${facts.join(', ')})`].filter(Boolean).join(' ');
  return placeholder(typeName(leaf.type), help);
}

/** A node's description, or else what the model says about it in other ways. */
export function describeNode(node: SchemaNode): string | undefined {
  const mark = 'mandatory' in node && node.mandatory ? ' (mandatory)' : '';
  if (node.description) return node.description + mark;
  if ('type' in node) return `<${typeName(node.type)}>${node.kind === 'leaf-list' ? '...' : ''}${mark}`;
  if (node.kind === 'list' && node.keys.length > 0)
    return `A list, by ${node.keys.map(({ name }) => name).join(' and ')}`;
  const names =
    'dataChildren' in node
      ? node.dataChildren.filter(({ config }) => config === node.config).map(({ name }) => name)
      : [];
  return names.length > 0
    ? `Has ${names.slice(0, maxNames).join(', ')}${names.length > maxNames ? ', ...' : ''}`
    : undefined;
}

/** The patterns of a named type, such as an address, say less to an operator than its name. */
export const withoutPattern = (message: string): string =>
  message.replace(/ does not match the pattern '.*' of [\w.-]+:([\w.-]+)$/s, ' is not a valid $1');

function findBelow(statement: Statement, fits: (each: Statement) => boolean): Statement | undefined {
  for (const child of statement.children) {
    const found = fits(child) ? child : findBelow(child, fits);
    if (found) return found;
  }
  return undefined;
}

/** A compiled type has no descriptions, so this looks in the leaf's statement, and in the typedefs around that. */
export function enumHelp(leaf: Leaf, { typedefs }: SimpleType, name: string): string | undefined {
  const typedefNames = typedefs.map((each) => splitName(each)[1]);
  const holders = [leaf.statement];
  for (let scope = leaf.statement.parent; scope; scope = scope.parent) {
    holders.push(
      ...scope.children.filter((each) => each.keyword === 'typedef' && typedefNames.includes(each.argument ?? '')),
    );
  }
  const isMember = ({ keyword, argument }: Statement): boolean =>
    ['enum', 'bit'].includes(keyword) && argument === name;
  const [member] = holders.flatMap((holder) => findBelow(holder, isMember) ?? []);
  return member?.children.find(({ keyword }) => keyword === 'description')?.argument;
}
