import { schemaPath, type MessageNode, type OperationNode } from '@yangcomb/yang';
import type { Mapping, Mappings } from '../model/mapping.ts';
import type { OperationHandler } from '../plugin/messages.ts';
import { rivalry, type Provided } from '../registry.ts';

export interface Handler extends Provided<OperationHandler<unknown, unknown>> {
  readonly input: Mapping<MessageNode>;
  readonly output: Mapping<MessageNode>;
}

export function handlersOf(
  all: readonly Provided<OperationHandler<unknown, unknown>>[],
  mappings: Mappings,
): Map<OperationNode, Handler> {
  const handlers = new Map<OperationNode, Handler>();
  for (const provided of all) {
    const [input, output] = mappings.findOperation(provided.customizer.operation) ?? [];
    if (!input || !output) continue;
    const node = input.node.dataParent as OperationNode;
    const rival = handlers.get(node);
    if (rival) throw rivalry(rival, provided, `a handler for ${schemaPath(node)}`);
    handlers.set(node, { ...provided, input, output });
  }
  return handlers;
}
