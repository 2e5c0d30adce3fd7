import { InstancePath, RpcError, unknownNode } from '@yangcomb/data';
import { keyLeaves, memberName, moduleNames, parseValue, quote, Rejection, splitName, valueText } from '@yangcomb/yang';
import type { DataNode, Schema, Value } from '@yangcomb/yang';
import type { Dialect } from './dialect.ts';

const invalid = (message: string, path?: InstancePath): RpcError =>
  new RpcError('invalid-value', message, { path, type: 'protocol' });

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw invalid(`${quote(text)} in the URL is not percent-encoded UTF-8; a percent sign is written %25`);
  }
}

function findNode(parent: InstancePath, member: string, { lenient }: Dialect): DataNode {
  const unknown = (message: string): RpcError =>
    new RpcError('unknown-element', message, { path: parent, type: 'protocol', info: { 'bad-element': member } });
  const holder = parent.node;
  if (!('children' in holder)) throw unknown(`"${holder.name}" has no children, so there is no ${quote(member)}`);

  const [moduleName = holder.kind === 'root' ? '' : holder.module.name, name] = splitName(member);
  const namesakes = holder.dataChildren.filter((child) => child.name === name);
  const node =
    holder.dataChild(moduleName, name) ??
    (lenient && member === name && namesakes.length === 1 ? namesakes[0] : undefined);
  if (!node) throw unknown(unknownNode(holder, member, namesakes));
  return node;
}

function parseKeys(parent: InstancePath, node: DataNode, texts: readonly string[], dialect: Dialect): Value[] {
  const leaves = keyLeaves(node);
  if (texts.length !== leaves.length) {
    const needs =
      leaves.length > 0 ? `needs a value for each of: ${leaves.map(({ name }) => name).join(', ')}` : 'takes no key';
    throw invalid(`"${node.name}" ${needs}`, parent.child(node));
  }
  return leaves.map((leaf, index) => {
    const value = parseValue(
      leaf.type,
      decode(texts[index] ?? ''),
      moduleNames(parent.schema, dialect.lenient),
      leaf.module,
    );
    if (value instanceof Rejection)
      throw invalid(`the key "${leaf.name}" in the URL: ${value.message}`, parent.child(node));
    return value;
  });
}

/** Reads the part of a URL's path that names data. It must still be percent-encoded, since keys may hold `/` and `,`. */
export function parseTarget(raw: string, schema: Schema, dialect: Dialect): InstancePath {
  const segments = raw.replace(/\/$/, '').split('/').slice(1);
  let path = InstancePath.root(schema);
  for (let segment = segments.shift(); segment !== undefined; segment = segments.shift()) {
    if (path.isCollection) throw invalid('the URL goes on below a list without naming one of its entries', path);
    const equals = segment.indexOf('=');
    const node = findNode(path, decode(equals < 0 ? segment : segment.slice(0, equals)), dialect);
    const inSegments = dialect.keysAsSegments && equals < 0 ? segments.splice(0, keyLeaves(node).length) : [];
    const texts = equals < 0 ? inSegments : segment.slice(equals + 1).split(',');
    path = path.child(node, texts.length > 0 ? parseKeys(path, node, texts, dialect) : []);
  }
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
