import { StartupError } from '@yangcomb/core';
import type { Customizers } from '@yangcomb/core/host';
import { Branch, changesIn, decodeDocument, diff, RpcError, Validator } from '@yangcomb/data';
import type { Change, ChildPath, InstancePath } from '@yangcomb/data';
import { readText, TextError, type DataNode } from '@yangcomb/yang';
import { formatPath, wayTo } from '../paths.ts';
import { encodeValue } from '../values.ts';

const isOptionalList = (node: DataNode): boolean => node.kind === 'list' && node.minElements === 0;

/**
 * Where the keys go: to the outermost entries, leaves and presence containers. A list whose order matters stays whole. A
 * container of nothing but lists is taken apart even with a presence, so that a group and an agent can both add to it.
 */
function keyPaths(change: Change<InstancePath>): ChildPath[] {
  return [...changesIn(change)].flatMap((child) => {
    const { node, parent } = child.path;
    if (node.kind === 'container' && (!node.presence || node.dataChildren.every(isOptionalList))) {
      const inside = keyPaths(child);
      if (inside.length > 0) return inside;
    }
    return node.kind === 'leaf-list' || (node.kind === 'list' && node.orderedByUser) ? parent.child(node) : child.path;
  });
}

function unimplemented(change: Change<InstancePath>, writers: Customizers['writers']): RpcError[] {
  return [...changesIn(change)].flatMap((child) => {
    const { path } = child;
    if (writers.isHandled(path.node)) return unimplemented(child, writers);
    return new RpcError('operation-not-supported', `no plugin implements "${path.node.name}"`, { path });
  });
}

/** The broken constraints that no other data could mend. A leafref, a `must` or a `when` may need what only agents have. */
function certainFaults(tree: Branch, keys: ReadonlyMap<string, ChildPath>, { schema }: Customizers): RpcError[] {
  const { errors } = new Validator(schema).check(tree);
  const keyOf = ({ path }: RpcError): string | undefined => path && wayTo(path).find(({ id }) => keys.has(id))?.id;
  // What a false `when` has removed is not missing from the file.
  const doubtful = new Set(errors.filter(({ tag }) => tag === 'unknown-element').map(keyOf));
  return errors.filter((error) => {
    const { tag, appTag = '' } = error;
    if (['data-not-unique', 'too-many-elements'].includes(appTag)) return true;
    const isMissing = tag === 'missing-element' || ['missing-choice', 'too-few-elements'].includes(appTag);
    return isMissing && keyOf(error) !== undefined && !doubtful.has(keyOf(error));
  });
}

/** Reads a part of a configuration, in JSON or XML. Returns the values of its keys, by path. */
export function readFragment(file: string, customizers: Customizers): Map<string, Buffer> {
  const { schema, writers } = customizers;
  let errors: RpcError[] = [];
  try {
    const tree = decodeDocument(readText(file), schema, { onError: (error) => errors.push(error) }).withoutVoids();
    const whole = diff(new Branch(schema), tree);
    const keys = new Map(keyPaths(whole).map((path) => [path.id, path]));
    if (errors.length === 0) errors = [...unimplemented(whole, writers), ...certainFaults(tree, keys, customizers)];
    if (errors.length === 0)
      return new Map([...keys.values()].map((path) => [formatPath(path), encodeValue(tree, path)]));
  } catch (error) {
    if (error instanceof TextError) throw new StartupError(error.message);
    if (!(error instanceof RpcError)) throw error;
    errors.push(error);
  }
  throw new StartupError(
    `${file} is not valid, so nothing was written`,
    errors.map((error) => error.describe()),
  );
}
