import type { Rights } from '@yangcomb/core/host';
import { applyEdits, Branch, isJsonObject, RpcError, type Edit, type InstancePath } from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import { placementOf } from '../data/placement.ts';
import type { Dialect } from '../dialect.ts';
import { decodeTarget, type Document } from '../http/body.ts';
import { HttpError, invalid } from '../http/errors.ts';
import { parseTarget } from '../http/target.ts';
import type { PatchEdit } from './document.ts';

/** The examples of RFC 8072 leave the module off the top of a value. */
function qualified(value: Document, { name, qualifiedName }: DataNode): Document {
  if (!('json' in value) || !isJsonObject(value.json)) return value;
  const [only, second] = Object.entries(value.json);
  return only?.[0] === name && !second ? { json: { [qualifiedName]: only[1] } } : value;
}

/** RFC 8072 2.4 and 2.5 */
function toEdit(edit: PatchEdit, base: InstancePath, tree: Branch, dialect: Dialect): Edit {
  const { operation, where, value } = edit;
  const path = parseTarget(edit.target, base, dialect);
  if (!path.isChild() || path.isCollection || !path.node.config)
    throw invalid('the target of an edit must be one instance of configuration', path);

  const isPlaced = operation === 'insert' || operation === 'move';
  if (!isPlaced && (where ?? edit.point) !== undefined) throw invalid(`"${operation}" takes no where or point`, path);
  const point = edit.point === undefined ? undefined : parseTarget(edit.point, base, dialect);
  const placement = isPlaced ? placementOf(path, where ?? 'last', point) : undefined;

  if (operation !== 'delete' && operation !== 'remove' && operation !== 'move') {
    if (!value) throw new RpcError('missing-element', `"${operation}" needs a value`, { path });
    const content = decodeTarget(qualified(value, path.node), path, dialect);
    return { operation: operation === 'insert' ? 'create' : operation, path, content, placement };
  }
  if (value) throw invalid(`"${operation}" takes no value`, path);
  if (operation === 'remove') return { operation, path };
  const found = path.find(tree);
  if (found === undefined) throw new HttpError(404, 'data-missing', 'it does not exist', { path });
  if (operation === 'delete') return { operation, path };
  // Only the keys: a move takes no right to what is in the entry.
  const content = found instanceof Branch ? new Branch(found.schema, path.keys) : found;
  return { operation: 'merge', path, content, placement };
}

/** Tries each edit on the outcome of those before it, so that `blame` can name the one that fails. */
export function editsOfPatch(
  edits: readonly PatchEdit[],
  base: InstancePath,
  tree: Branch,
  rights: Rights,
  dialect: Dialect,
  blame: (error: RpcError, editId: string) => Error,
): Edit[] {
  // A patch without edits would be told that its target exists, and get its entity tag.
  if (!rights.mayRead(base)) throw new RpcError('access-denied', 'you may not read it', { path: base });
  let outcome = tree;
  return edits.map((each) => {
    try {
      const edit = toEdit(each, base, outcome, dialect);
      rights.checkEdits([edit], tree);
      outcome = applyEdits(outcome, [edit]);
      return edit;
    } catch (error) {
      throw error instanceof RpcError ? blame(error, each['edit-id']) : error;
    }
  });
}
