// A key's value is the body of a RESTCONF PUT to its path.
import { Branch, decodeJson, encodeJson, isJsonObject, parseJson, type ChildPath, type Edit } from '@yangcomb/data';
import { decodeText, type ParentNode } from '@yangcomb/yang';
import { invalid } from './paths.ts';

export function decodeValue(value: Buffer, path: ChildPath): Edit {
  const { node, key } = path;
  if (node.kind === 'leaf' && node.isKey) throw invalid(`"${node.name}" is the key of a list; name its entry instead`);
  const json = parseJson(decodeText(value));
  if (!isJsonObject(json) || Object.keys(json).join() !== node.qualifiedName)
    throw invalid(`the value must be a JSON object with the one member "${node.qualifiedName}"`);

  const parent = decodeJson(json, path.parent);
  const content = key === undefined ? parent.slots[node.slot] : parent.item(node, key);
  if (key !== undefined && (content === undefined || parent.entries(node)?.size !== 1))
    throw invalid('the value must hold the entry that the path names, and no other');
  return editTo(path, content);
}

export const editTo = (path: ChildPath, content: Branch['slots'][number]): Edit =>
  content === undefined ? { operation: 'remove', path } : { operation: 'replace', path, content };

/** What `tree` has at the path. */
export function encodeValue(tree: Branch, path: ChildPath): Buffer {
  const { node, key, parent, schema } = path;
  const [holder, empty] = [parent.find(tree) as Branch, new Branch(parent.node as ParentNode)];
  const alone =
    key === undefined ? empty.with(node, holder.slots[node.slot]) : empty.withItem(node, key, holder.item(node, key));
  return Buffer.from(encodeJson(alone, schema));
}
