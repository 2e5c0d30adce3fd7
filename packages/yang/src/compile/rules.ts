import type { Schema, SchemaNode } from '../schema.ts';
import { describe, first, YangError } from '../syntax/statement.ts';
import { isInMessage } from './nodes.ts';

/** RFC 7950 3 */
function isMandatory(node: SchemaNode): boolean {
  if ('mandatory' in node) return node.mandatory;
  if ('minElements' in node) return node.minElements > 0;
  return node.kind === 'container' && !node.presence && node.children.some(isMandatory);
}

const isKeyless = (node: SchemaNode): boolean => node.kind === 'list' && !first(node.statement, 'key');

const isInKeylessList = (node: SchemaNode | Schema): boolean =>
  node.kind !== 'root' && (isKeyless(node) || isInKeylessList(node.parent));

function faultOf(node: SchemaNode): string | undefined {
  const { parent } = node;
  if ('minElements' in node && node.minElements > node.maxElements) return 'has a min-elements above its max-elements';
  if (node.config && isKeyless(node)) return 'is configuration, so it needs a key';
  if (node.kind === 'leaf' && node.isKey && parent.kind === 'list') {
    if (node.config !== parent.config) return 'is a key, so its config must be that of its list';
    const condition = first(node.statement, 'when') ?? first(node.statement, 'if-feature');
    if (condition && node.module.yangVersion === '1.1') return `is a key, so it cannot have "${condition.keyword}"`;
  }
  if (node.kind === 'choice' && node.defaultCase) {
    if (node.mandatory) return 'is mandatory, so it cannot have a default';
    if (node.defaultCase.children.some(isMandatory)) return 'has a mandatory node in its default case';
  }
  if (node.kind === 'action' && parent.kind === 'root') return 'cannot stand at the top level';
  if (node.kind === 'action' || node.kind === 'notification') {
    if (isInMessage(parent)) return 'cannot stand in an operation or a notification';
    if (isInKeylessList(parent)) return 'cannot stand in a list without a key';
  }
  const isAugmentedIn = parent.kind !== 'root' && parent.module !== node.module;
  if (isAugmentedIn && node.config && node.whens.length === 0 && isMandatory(node)) {
    return 'is mandatory, so it needs a "when" to augment another module';
  }
  return undefined;
}

/** The rules of RFC 7950 that concern a finished node. */
export function checkNode(node: SchemaNode): void {
  const fault = faultOf(node);
  if (fault) throw new YangError(`${describe(node.statement)} ${fault}`, node.statement);
}
