import { memberName, type DataNode, type LeafListNode, type LeafNode, type ParentNode } from '../schema.ts';
import { splitName } from '../syntax/statement.ts';
import { quote } from './bounds.ts';
import { parseValue } from './parse.ts';
import { Rejection, valueText, type Value, type ValueSource } from './type.ts';

export interface IdentifierStep {
  readonly node: DataNode;
  /** A list entry's keys in schema order, or the value of a leaf-list entry. */
  readonly keys: readonly Value[];
  /** Counted from 1, for an entry of a list without keys. */
  readonly position?: number;
}

const nameSyntax = /\s*\/\s*([\w.:-]+)/y;
const predicateSyntax = /\s*\[\s*(?:([1-9]\d*)|([\w.:-]+)\s*=\s*(?:'([^']*)'|"([^"]*)"))\s*\]/y;

/** The leaves whose values tell the entries of a node apart. */
export const keyLeaves = (node: DataNode): readonly (LeafNode | LeafListNode)[] =>
  node.kind === 'list' ? node.keys : node.kind === 'leaf-list' ? [node] : [];

function findChild(parent: DataNode | ParentNode, reference: string, source: ValueSource): DataNode | undefined {
  const [prefix, name] = splitName(reference);
  const inherited = source.syntax === 'json' && parent.kind !== 'root' ? parent.module : undefined;
  const module = prefix === undefined ? inherited : source.moduleOf(prefix);
  return module && 'dataChild' in parent ? parent.dataChild(module.name, name) : undefined;
}

function parseStep(node: DataNode, predicates: RegExpExecArray[], source: ValueSource): IdentifierStep | string {
  const leaves = keyLeaves(node);
  const position = predicates.length === 1 ? predicates[0]?.[1] : undefined;
  const isKeyless = node.kind === 'list' && leaves.length === 0;
  if (isKeyless || (position && node.kind === 'leaf-list' && !node.config)) {
    return position ? { node, keys: [], position: Number(position) } : `"${node.name}" needs a position`;
  }

  const keys: Value[] = [];
  for (const leaf of leaves) {
    const match = predicates.find(([, , name = '']) => (name === '.' ? node : findChild(node, name, source)) === leaf);
    if (!match) return `"${node.name}" needs a predicate for "${leaf === node ? '.' : leaf.name}"`;
    const value = parseValue(leaf.type, match[3] ?? match[4] ?? '', source, leaf.module);
    if (value instanceof Rejection) return value.message;
    keys.push(value);
  }
  return predicates.length === keys.length ? { node, keys } : `"${node.name}" has a predicate too many`;
}

/** RFC 7950 9.13 and RFC 7951 6.11 */
export function parseInstanceIdentifier(text: string, source: ValueSource): IdentifierStep[] | Rejection {
  const reject = (reason: string): Rejection =>
    new Rejection(`${quote(text)} is not an instance-identifier: ${reason}`);
  const end = text.trimEnd().length;
  let offset = 0;
  function take(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = offset;
    const match = syntax.exec(text);
    if (match) offset = syntax.lastIndex;
    return match;
  }

  const steps: IdentifierStep[] = [];
  do {
    const name = take(nameSyntax)?.[1];
    if (name === undefined) return reject(`expected "/" and a name at character ${offset + 1}`);
    const node = findChild(steps.at(-1)?.node ?? source.schema, name, source);
    if (!node) return reject(`there is no node ${quote(name)}`);
    const predicates = [];
    for (let match = take(predicateSyntax); match; match = take(predicateSyntax)) predicates.push(match);
    const step = parseStep(node, predicates, source);
    if (typeof step === 'string') return reject(step);
    steps.push(step);
  } while (offset < end);
  return steps;
}

export interface IdentifierStyle {
  name(node: DataNode): string;
  value(leaf: LeafNode | LeafListNode, value: Value): string;
}

const jsonStyle: IdentifierStyle = { name: memberName, value: (_, value) => valueText(value) };

export function formatInstanceIdentifier(steps: readonly IdentifierStep[], style = jsonStyle): string {
  const literal = (text: string): string => (text.includes("'") ? `"${text}"` : `'${text}'`);
  const formatted = steps.map(({ node, keys, position }) => {
    const predicates = keyLeaves(node).flatMap((leaf, index) => {
      const value = keys[index];
      return value === undefined
        ? []
        : `[${leaf === node ? '.' : style.name(leaf)}=${literal(style.value(leaf, value))}]`;
    });
    return `/${style.name(node)}${position ? `[${position}]` : predicates.join('')}`;
  });
  return formatted.join('') || '/';
}
