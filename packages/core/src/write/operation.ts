import type { ChildPath } from '@yangcomb/data';
import type { Subject } from './subject.ts';

/** One call of a writer. `subject` is the instance as it will be, or for a delete, as it was. */
export type Operation =
  | { readonly kind: 'create' | 'delete'; readonly subject: Subject }
  | { readonly kind: 'update'; readonly subject: Subject; readonly old: Subject };

export function inverseOf(operation: Operation): Operation {
  if (operation.kind === 'update') return { kind: 'update', subject: operation.old, old: operation.subject };
  return { kind: operation.kind === 'create' ? 'delete' : 'create', subject: operation.subject };
}

/** An operation as plain data. */
export interface Step {
  readonly kind: Operation['kind'];
  readonly path: ChildPath;
  readonly plugin: string;
}

export const stepOf = ({ kind, subject: { path, writer } }: Operation): Step => ({ kind, path, plugin: writer.plugin });
