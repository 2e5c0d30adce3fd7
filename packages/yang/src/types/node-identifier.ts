import { isDataNode, type LeafListNode, type LeafNode, type Schema, type SchemaNode } from '../schema.ts';
import { quote } from './bounds.ts';
import { jsonStyle, keyLeaves } from './instance-identifier.ts';
import { parseValue } from './parse.ts';
import { literalOf, resolveName, segmentsOf, type Predicate } from './path-syntax.ts';
import { Rejection, type Type, type Value, type ValueSource } from './type.ts';

/** `$USER`, which stands for the name of whoever is asking. */
export const currentUser = Symbol('USER');

export interface NodeStep {
  /** A data node; the last may also be an action or a notification. */
  readonly node: SchemaNode;
  /** In schema order. A key that is undefined matches every entry. */
  readonly keys: readonly (Value | typeof currentUser | undefined)[];
}

export const isNodeIdentifier = ({ typedefs }: Type): boolean =>
  typedefs.includes('ietf-netconf-acm:node-instance-identifier');

const keysOf = (node: SchemaNode): readonly (LeafNode | LeafListNode)[] => (isDataNode(node) ? keyLeaves(node) : []);

function findChild(parent: SchemaNode | Schema, reference: string, source: ValueSource): SchemaNode | undefined {
  const [module, name] = resolveName(reference, parent, source);
  if (!module || !('dataChild' in parent)) return undefined;
  const isMessage = (child: SchemaNode): boolean =>
    (child.kind === 'action' || child.kind === 'notification') && child.module === module && child.name === name;
  if (parent.kind === 'root') return parent.dataChild(module.name, name);
  return isDataNode(parent) ? (parent.dataChild(module.name, name) ?? parent.children.find(isMessage)) : undefined;
}

function parseKeys(node: SchemaNode, predicates: readonly Predicate[], source: ValueSource): NodeStep['keys'] | string {
  const leaves = keysOf(node);
  const keys = leaves.map((): NodeStep['keys'][number] => undefined);
  for (const { name = '', literal = '', variable } of predicates) {
    const index = leaves.findIndex((leaf) => leaf === (name === '.' ? node : findChild(node, name, source)));
    const leaf = leaves[index];
    if (!leaf || keys[index] !== undefined) return `"${node.name}" can only have one predicate for each of its keys`;
    if (variable !== undefined && variable !== 'USER') return 'the only variable is $USER';
    const value = variable === undefined ? parseValue(leaf.type, literal, source, leaf.module) : currentUser;
    if (value instanceof Rejection) return value.message;
    keys[index] = value;
  }
  return keys;
}

/** The `path` of a rule in RFC 8341: an instance-identifier that may leave out keys. `/` has no steps. */
export function parseNodeIdentifier(text: string, source: ValueSource): NodeStep[] | Rejection {
  const reject = (reason: string): Rejection => new Rejection(`${quote(text)} is not a path to a node: ${reason}`);
  const segments = text.trim() === '/' ? [] : segmentsOf(text);
  if (typeof segments === 'string') return reject(segments);
  const steps: NodeStep[] = [];
  for (const { name, predicates } of segments) {
    const node = findChild(steps.at(-1)?.node ?? source.schema, name, source);
    if (!node) return reject(`there is no node ${quote(name)}`);
    const keys = parseKeys(node, predicates, source);
    if (typeof keys === 'string') return reject(keys);
    steps.push({ node, keys });
  }
  return steps;
}

export function formatNodeIdentifier(steps: readonly NodeStep[], style = jsonStyle): string {
  const formatted = steps.map(({ node, keys }) => {
    const predicates = keysOf(node).flatMap((leaf, index) => {
      const key = keys[index];
      if (key === undefined) return [];
      return `[${leaf === node ? '.' : style.name(leaf)}=${key === currentUser ? '$USER' : literalOf(style.value(leaf, key))}]`;
    });
    return `/${style.name(node)}${predicates.join('')}`;
  });
  return formatted.join('') || '/';
}
