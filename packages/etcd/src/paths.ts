import { InstancePath, RpcError, unknownNode, type ChildPath } from '@yangcomb/data';
import {
  keyLeaves,
  memberName,
  moduleNames,
  parseInstanceIdentifier,
  parseValue,
  quote,
  Rejection,
} from '@yangcomb/yang';
import { splitName, valueText, type DataNode, type Schema, type Value } from '@yangcomb/yang';

export const invalid = (message: string): RpcError => new RpcError('invalid-value', message);

function accepted<T>(result: T | Rejection): T {
  if (result instanceof Rejection) throw invalid(result.message);
  return result;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw invalid(`${quote(text)} is not percent-encoded UTF-8; a percent sign is written %25`);
  }
}

function childNamed({ node: holder, isCollection }: InstancePath, member: string): DataNode {
  if (holder.kind !== 'root' && (isCollection || !('children' in holder)))
    throw invalid(`the path cannot go on below "${holder.name}"${isCollection ? ' without naming an entry' : ''}`);
  const [module = holder.kind === 'root' ? '' : holder.module.name, name] = splitName(member);
  const node = holder.dataChild(module, name);
  if (node) return node;
  throw invalid(
    unknownNode(
      holder,
      member,
      holder.dataChildren.filter((each) => each.name === name),
    ),
  );
}

function keysFrom(texts: readonly string[], node: DataNode, schema: Schema): Value[] {
  const leaves = keyLeaves(node);
  if (texts.length !== leaves.length)
    throw invalid(`the keys of "${node.name}" are: ${leaves.map(({ name }) => name).join(', ') || 'none'}`);
  return leaves.map(({ type, module }, index) =>
    accepted(parseValue(type, unescaped(texts[index] ?? ''), moduleNames(schema), module)),
  );
}

/** RFC 8040 3.5.3 */
function stepDown(parent: InstancePath, segment: string): InstancePath {
  const [member = '', keys] = segment.split(/=(.*)/s);
  const node = childNamed(parent, unescaped(member));
  return parent.child(node, keys === undefined ? [] : keysFrom(keys.split(','), node, parent.schema));
}

/** Reads a path as RESTCONF writes it, or an instance-identifier; either without its first slash. */
export function parsePath(text: string, schema: Schema): ChildPath {
  const root = InstancePath.root(schema);
  const path = /^[^=]*\[/.test(text)
    ? accepted(parseInstanceIdentifier(`/${text}`, moduleNames(schema))).reduce(
        (parent: InstancePath, { node, keys }) => parent.child(node, keys),
        root,
      )
    : text.split('/').reduce(stepDown, root);
  return path as ChildPath;
}

export const formatPath = ({ steps }: InstancePath): string =>
  steps
    .map(({ node, keys }) => {
      const texts = keys.map((key) => encodeURIComponent(valueText(key)));
      return memberName(node) + (texts.length > 0 ? `=${texts.join(',')}` : '');
    })
    .join('/');

/** The paths from the top down to this one, with that of a whole list before that of its entry. */
export const wayTo = ({ steps }: InstancePath): ChildPath[] =>
  steps.flatMap((step) => (step.key === undefined ? step : [step.parent.child(step.node), step]));
