import { RpcError, unknownNode, type InstancePath } from '@yangcomb/data';
import { keyLeaves, memberName, moduleNames, parseValue, quote, Rejection, splitName, valueText } from '@yangcomb/yang';
import type { DataNode, OperationNode, ParentNode, SchemaNode, Value } from '@yangcomb/yang';
import type { Dialect } from '../dialect.ts';
import { invalid } from './errors.ts';

/** Data, or an rpc or action and the instance in which it is defined. */
export interface Address {
  readonly path: InstancePath;
  readonly operation?: OperationNode;
}

export function decodeSegment(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw invalid(`${quote(text)} in the URL is not percent-encoded UTF-8; a percent sign is written %25`);
  }
}

/** The node that a segment of a URL names. */
function pick<Node extends SchemaNode>(
  candidates: readonly Node[],
  holder: ParentNode,
  member: string,
  { lenient }: Dialect,
): Node | undefined {
  const [moduleName = holder.kind === 'root' ? '' : holder.module.name, name] = splitName(member);
  const namesakes = candidates.filter((child) => child.name === name);
  const isPlain = lenient && member === name && namesakes.length === 1;
  return isPlain ? namesakes[0] : namesakes.find(({ module }) => module.name === moduleName);
}

export function findNode(parent: InstancePath, member: string, dialect: Dialect): DataNode {
  const unknown = (message: string): RpcError =>
    new RpcError('unknown-element', message, { path: parent, type: 'protocol', info: { 'bad-element': member } });
  const holder = parent.node;
  if (!('children' in holder)) throw unknown(`"${holder.name}" has no children, so there is no ${quote(member)}`);
  const node = pick(holder.dataChildren, holder, member, dialect);
  if (node) return node;
  const namesakes = holder.dataChildren.filter(({ name }) => name === splitName(member)[1]);
  throw unknown(unknownNode(holder, member, namesakes));
}

function findOperation({ node }: InstancePath, member: string, dialect: Dialect): OperationNode | undefined {
  if (!('children' in node)) return undefined;
  const operations = node.children.filter(
    (child): child is OperationNode => child.kind === 'rpc' || child.kind === 'action',
  );
  return pick(operations, node, member, dialect);
}

function parseKeys(parent: InstancePath, node: DataNode, texts: readonly string[], dialect: Dialect): Value[] {
  const leaves = keyLeaves(node);
  if (texts.length !== leaves.length) {
    const needs =
      leaves.length > 0 ? `needs a value for each of: ${leaves.map(({ name }) => name).join(', ')}` : 'takes no key';
    throw invalid(`"${node.name}" ${needs}`, parent.child(node));
  }
  const source = moduleNames(parent.schema, dialect.lenient);
  return leaves.map((leaf, index) => {
    const value = parseValue(leaf.type, decodeSegment(texts[index] ?? ''), source, leaf.module);
    if (value instanceof Rejection)
      throw invalid(`the key "${leaf.name}" in the URL: ${value.message}`, parent.child(node));
    return value;
  });
}

/** Reads a URL's path from `base` on. It must still be percent-encoded, since keys may hold `/` and `,`. */
export function parseAddress(raw: string, base: InstancePath, dialect: Dialect): Address {
  const trimmed = raw.replace(/^\/|\/$/g, '');
  const segments = trimmed === '' ? [] : trimmed.split('/');
  let path = base;
  for (let segment = segments.shift(); segment !== undefined; segment = segments.shift()) {
    if (path.isCollection) throw invalid('the URL goes on below a list without naming one of its entries', path);
    const equals = segment.indexOf('=');
    const member = decodeSegment(equals < 0 ? segment : segment.slice(0, equals));
    const operation = segments.length === 0 && equals < 0 ? findOperation(path, member, dialect) : undefined;
    if (operation) return { path, operation };

    const node = findNode(path, member, dialect);
    const inSegments = dialect.keysAsSegments && equals < 0 ? segments.splice(0, keyLeaves(node).length) : [];
    const texts = equals < 0 ? inSegments : segment.slice(equals + 1).split(',');
    path = path.child(node, texts.length > 0 ? parseKeys(path, node, texts, dialect) : []);
  }
  return { path };
}

export function parseTarget(raw: string, base: InstancePath, dialect: Dialect): InstancePath {
  const { path, operation } = parseAddress(raw, base, dialect);
  if (operation) throw invalid(`"${operation.name}" is an operation, not data`, path);
  return path;
}

export const formatTarget = (path: InstancePath, { keysAsSegments }: Dialect): string =>
  path.steps
    .map(({ node, keys }) => {
      const texts = keys.map((key) => encodeURIComponent(valueText(key)));
      if (keysAsSegments) return ['', memberName(node), ...texts].join('/');
      return `/${memberName(node)}${texts.length > 0 ? `=${texts.join(',')}` : ''}`;
    })
    .join('');
