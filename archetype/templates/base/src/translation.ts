// Between the model and the dataplane. Each `satisfies` stops compiling when the list gets a leaf that is not handled.
import type { Item } from './dataplane.ts';
import type { Element } from './generated/model.ts';

export function toItem({ id, description, ...unhandled }: Element): Item {
  unhandled satisfies Record<string, never>;
  return { index: id, label: description };
}

export function toElement({ index, label }: Item): Element {
  return { id: index, description: label } satisfies Record<keyof Element, unknown>;
}
