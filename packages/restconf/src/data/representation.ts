import { Branch, Entries, inChunks, JsonEncoder, streamXml, View } from '@yangcomb/data';
import type { ChildPath, InstancePath, Item, Slot } from '@yangcomb/data';
import type { ParentNode } from '@yangcomb/yang';
import type { Dialect, Encoding } from '../dialect.ts';
import { invalid, missingData } from '../http/errors.ts';
import { restconf } from '../http/template.ts';

/** What a read of `target` shows. A leaf that is asked for by name shows its default (RFC 8040 3.5.4). */
export function contentAt(target: InstancePath, tree: Branch, withDefaults: boolean): Slot | undefined {
  const stored = target.find(tree);
  if (stored !== undefined || !target.isChild()) return stored;
  const { node, key } = target;
  const view = new View(tree);
  // State that is known to be empty is an answer, not a missing resource.
  view.showsState = node.kind === 'container';
  const isImplied = node.kind === 'container' ? !node.config : withDefaults;
  const parent = isImplied ? view.at(target.parent) : undefined;
  if (!target.isCollection) return parent?.child(node, key)?.item;
  const defaults = parent?.children(node).map((each) => [each.key ?? '', each.item as Item] as const) ?? [];
  return defaults.length > 0 ? Entries.of(new Map(defaults), true) : undefined;
}

/** A branch of the target's parent that holds only the target, even if that is an empty container. */
function holderOf({ parent, node, key }: ChildPath, content: Slot): Branch {
  const slots: Slot[] = [];
  slots[node.slot] = key === undefined ? content : Entries.of(new Map([[key, content as Item]]), false);
  return new Branch(parent.node as ParentNode, slots);
}

export function encodeTarget(
  target: InstancePath,
  content: Slot,
  encoding: Encoding,
  dialect: Dialect,
): Iterable<string> {
  const { schema } = target;
  if (!target.isChild()) {
    return encoding === 'json'
      ? inChunks(
          `{"${dialect.wrapperName(restconf.name, 'data')}":`,
          new JsonEncoder(schema).stream(content as Branch),
          '}',
        )
      : inChunks(`<data xmlns="${restconf.namespace}">`, streamXml(content as Branch, schema), '</data>');
  }
  if (encoding === 'json')
    return new JsonEncoder(schema, { topName: (node) => dialect.topName(node) }).stream(holderOf(target, content));
  if (content instanceof Entries && content.size !== 1) {
    throw content.size === 0
      ? missingData(target, dialect)
      : invalid('XML cannot have several entries at the top: ask for the parent, or for JSON', target);
  }
  return streamXml(holderOf(target, content), schema);
}
