import type { DataNode, MessageNode, ParentNode, XPath } from '@yangcomb/yang';
import type { Message } from './message.ts';
import { Branch, type Item } from './tree.ts';
import { View } from './view/view.ts';

interface Layer {
  readonly holder: ParentNode;
  readonly child: DataNode;
}

/** Kept, because an expression remembers each schema node that it has seen. */
const knownLayers = new WeakMap<MessageNode, Layer[]>();

/** Stand-ins for the notification's ancestors, from the inside out. Each has only its keys and the way down. */
function layersAround(node: ParentNode): Layer[] {
  if (node.kind === 'root') return [];
  const parent = node.dataParent;
  const { slot = parent.dataChildren.length } = node as Partial<DataNode>;
  const child = { ...node, slot, whens: [], cases: [] } as DataNode;
  const holder = { ...parent, dataChildren: [...(parent.kind === 'list' ? parent.keys : []), child] };
  return [{ holder, child }, ...layersAround(holder)];
}

/** Whether a filter is true of the document that holds only this notification (RFC 5277 3.6, RFC 8040 4.8.4). */
export function matchesXPath({ parent, node, content }: Message, filter: XPath): boolean {
  const layers = knownLayers.get(node) ?? layersAround(node);
  knownLayers.set(node, layers);

  const ancestors = parent.steps.reverse();
  const document = layers.reduce<Item>(
    (inner, { holder, child }, index) =>
      new Branch(holder, ancestors[index]?.keys).withItem(child, ancestors[index - 1]?.key, inner),
    content,
  );
  const view = new View(document as Branch);
  view.showsState = true;
  return filter.test(view.root);
}
