import type { DataNode, MessageNode, ParentNode } from '@yangcomb/yang';
import { RpcError } from './error.ts';
import type { InstancePath } from './path.ts';
import { Branch, isRepeated } from './tree.ts';
import { Constraints, Findings, oneLine } from './validate/constraints.ts';
import type { Cursor } from './view/cursor.ts';
import { View } from './view/view.ts';

/** The input or the output of an operation, or a notification. */
export interface Message {
  /** The instance in which the action or the notification is defined, or else the root. */
  readonly parent: InstancePath;
  readonly node: MessageNode;
  readonly content: Branch;
}

/** Paths and cursors need only a message's names and children, so there it stands in as a container. */
const asContainer = (node: ParentNode): DataNode => node as DataNode;

/** The path against which a message's content is decoded, and from which its errors are named. */
export const messagePath = (parent: InstancePath, node: MessageNode): InstancePath =>
  (node.kind === 'notification' ? parent : parent.child(asContainer(node.dataParent))).child(asContainer(node));

/** The message in its accessible tree (RFC 7950 6.4.1). Ancestors that are not configured have only their keys. */
export function messageCursor({ parent, node, content }: Message, running: Branch): Cursor {
  const view = new View(running);
  view.showsState = true;
  const holder = parent.steps.reduce((above, step) => {
    const stored = (above.item as Branch).item(step.node, step.key);
    return above.below(step.node, step.key, stored ?? new Branch(step.node as ParentNode, step.keys), step);
  }, view.root);
  return holder.below(asContainer(node), undefined, content, messagePath(parent, node));
}

/** Whether a reference that is not found in the configuration may still be to state, which is not at hand. */
function mayReferToState({ path, appTag }: RpcError, { node }: Message): boolean {
  if (appTag !== 'instance-required' || !path || !('type' in path.node)) return false;
  const { type } = path.node;
  if (type.kind !== 'leafref') return true;
  let top: ParentNode = type.target.dataParent;
  while (top !== node && top.kind !== 'root') top = top.dataParent;
  // What the agent itself sends may be about an object that is gone, or that was never configured.
  return top !== node && !(type.target.config && node.kind === 'input');
}

export function checkMessage(message: Message, running: Branch): RpcError[] {
  const findings = new Findings();
  const constraints = new Constraints(findings, true);
  const claimed = new Set<string>();

  function check(cursor: Cursor): void {
    constraints.check(cursor);
    for (const { id, leaves } of findings.claims.splice(0)) {
      const names = leaves.map(({ name }) => name).join(' and ');
      if (claimed.has(id)) findings.add('operation-failed', 'data-not-unique', cursor.path, `${names} must be unique`);
      claimed.add(id);
    }
    if (!(cursor.item instanceof Branch)) return;
    cursor.item.forEach((node) => {
      if (isRepeated(node) || node.kind === 'container') cursor.children(node).forEach(check);
    });
  }

  check(messageCursor(message, running));
  const ruledOut = findings.ruledOut.map(
    ({ path, when }) =>
      new RpcError('unknown-element', `"${path.node.name}" may only exist when "${oneLine(when.xpath.text)}"`, {
        path,
      }),
  );
  return [...ruledOut, ...findings.errors.filter((error) => !mayReferToState(error, message))];
}
