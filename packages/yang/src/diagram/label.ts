import type { Module, SchemaNode, Status } from '../schema.ts';
import type { Type } from '../types/type.ts';

/** The fields of a node's line (RFC 8340 2.6). */
export interface Label {
  /** The status and the flags, with the space that follows them. */
  readonly marks: string;
  /** With its options. */
  readonly name: string;
  readonly type: string;
  readonly features: string;
}

const statusMarks: Record<Status, string> = { current: '+', deprecated: 'x', obsolete: 'o' };

export function labelOf(node: SchemaNode, module: Module): Label {
  return {
    marks: `${statusMarks[node.status]}--${node.kind === 'case' ? '' : `${flagsOf(node)} `}`,
    name: withOptions(node, node.module === module ? node.name : `${node.module.prefix}:${node.name}`),
    type: typeOf(node),
    features: node.ifFeatures.length > 0 ? `{${[...new Set(node.ifFeatures)].join(',').replace(/\s+/g, ' ')}}?` : '',
  };
}

const isInput = (node: SchemaNode): boolean =>
  node.kind === 'input' || (node.parent.kind !== 'root' && isInput(node.parent));

const isMountPoint = (node: SchemaNode): boolean =>
  node.extensions.some(({ module, name }) => module === 'ietf-yang-schema-mount' && name === 'mount-point');

function flagsOf(node: SchemaNode): string {
  if (node.kind === 'rpc' || node.kind === 'action') return '-x';
  if (node.kind === 'notification') return '-n';
  if (isMountPoint(node)) return 'mp';
  if (isInput(node)) return '-w';
  return node.config ? 'rw' : 'ro';
}

function withOptions(node: SchemaNode, name: string): string {
  switch (node.kind) {
    case 'container':
      return node.presence ? `${name}!` : name;
    case 'list':
      return node.keys.length > 0 ? `${name}* [${node.keys.map((key) => key.name).join(' ')}]` : `${name}*`;
    case 'leaf-list':
      return `${name}*`;
    case 'leaf':
      return node.mandatory || node.isKey ? name : `${name}?`;
    case 'anydata':
    case 'anyxml':
      return node.mandatory ? name : `${name}?`;
    case 'choice':
      return node.mandatory ? `(${name})` : `(${name})?`;
    case 'case':
      return `:(${name})`;
    default:
      return name;
  }
}

function typeOf(node: SchemaNode): string {
  if (node.kind === 'anydata' || node.kind === 'anyxml') return `<${node.kind}>`;
  return 'type' in node ? typeName(node.type, node.module) : '';
}

const typeName = (type: Type, module: Module): string =>
  type.kind === 'leafref' && type.typedefs.length === 0 ? `-> ${shortened(type.path, module.prefix)}` : type.name;

/** A path with a prefix only where the module changes. Predicates stay as they are. */
function shortened(path: string, ownPrefix: string): string {
  let latest = ownPrefix;
  return path.replace(/\s+/g, ' ').replace(/\[[^\]]*\]|([\w.-]+):/g, (text, prefix: string | undefined) => {
    if (prefix === latest) return '';
    latest = prefix ?? latest;
    return text;
  });
}
