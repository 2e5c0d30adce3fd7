import {
  memberName,
  type DataNode,
  type LeafListNode,
  type LeafNode,
  type ParentNode,
  type SchemaNode,
} from '../schema.ts';
import { quote } from './bounds.ts';
import { parseValue } from './parse.ts';
import { literalOf, resolveName, segmentsOf, type Predicate } from './path-syntax.ts';
import { Rejection, valueText, type Value, type ValueSource } from './type.ts';

export interface IdentifierStep {
  readonly node: DataNode;
  /** A list entry's keys in schema order, or the value of a leaf-list entry. */
  readonly keys: readonly Value[];
  /** Counted from 1, for an entry of a list without keys. */
  readonly position?: number;
}

/** The leaves whose values tell the entries of a node apart. */
export const keyLeaves = (node: DataNode): readonly (LeafNode | LeafListNode)[] =>
  node.kind === 'list' ? node.keys : node.kind === 'leaf-list' ? [node] : [];

function findChild(parent: DataNode | ParentNode, reference: string, source: ValueSource): DataNode | undefined {
  const [module, name] = resolveName(reference, parent, source);
  return module && 'dataChild' in parent ? parent.dataChild(module.name, name) : undefined;
}

function parseStep(node: DataNode, predicates: readonly Predicate[], source: ValueSource): IdentifierStep | string {
  const leaves = keyLeaves(node);
  const position = predicates.length === 1 ? predicates[0]?.position : undefined;
  const isKeyless = node.kind === 'list' && leaves.length === 0;
  if (isKeyless || (position && node.kind === 'leaf-list' && !node.config)) {
    return position ? { node, keys: [], position: Number(position) } : `"${node.name}" needs a position`;
  }

  const keys: Value[] = [];
  for (const leaf of leaves) {
    const match = predicates.find(({ name = '' }) => (name === '.' ? node : findChild(node, name, source)) === leaf);
    if (match?.literal === undefined)
      return `"${node.name}" needs a predicate for "${leaf === node ? '.' : leaf.name}"`;
    const value = parseValue(leaf.type, match.literal, source, leaf.module);
    if (value instanceof Rejection) return value.message;
    keys.push(value);
  }
  return predicates.length === keys.length ? { node, keys } : `"${node.name}" has a predicate too many`;
}

/** RFC 7950 9.13 and RFC 7951 6.11 */
export function parseInstanceIdentifier(text: string, source: ValueSource): IdentifierStep[] | Rejection {
  const reject = (reason: string): Rejection =>
    new Rejection(`${quote(text)} is not an instance-identifier: ${reason}`);
  const segments = segmentsOf(text);
  if (typeof segments === 'string') return reject(segments);
  const steps: IdentifierStep[] = [];
  for (const { name, predicates } of segments) {
    const node = findChild(steps.at(-1)?.node ?? source.schema, name, source);
    if (!node) return reject(`there is no node ${quote(name)}`);
    const step = parseStep(node, predicates, source);
    if (typeof step === 'string') return reject(step);
    steps.push(step);
  }
  return steps;
}

export interface IdentifierStyle {
  name(node: SchemaNode): string;
  value(leaf: LeafNode | LeafListNode, value: Value): string;
}

export const jsonStyle: IdentifierStyle = { name: memberName, value: (_, value) => valueText(value) };

export function formatInstanceIdentifier(steps: readonly IdentifierStep[], style = jsonStyle): string {
  const formatted = steps.map(({ node, keys, position }) => {
    const predicates = keyLeaves(node).flatMap((leaf, index) => {
      const value = keys[index];
      return value === undefined
        ? []
        : `[${leaf === node ? '.' : style.name(leaf)}=${literalOf(style.value(leaf, value))}]`;
    });
    return `/${style.name(node)}${position ? `[${position}]` : predicates.join('')}`;
  });
  return formatted.join('') || '/';
}
