import type { Module, SchemaNode } from '../schema.ts';
import { describe, YangError, type Statement } from '../syntax/statement.ts';

/** One application of a `uses` or an `augment`. The nodes that it brings share the object. */
export interface Origin {
  readonly statement: Statement;
}

/** A schema node whose groupings are expanded, and which refinements, augments and deviations can still change. */
export interface Draft {
  readonly kind: SchemaNode['kind'];
  readonly name: string;
  readonly module: Module;
  /** An amendment replaces it with a copy. Each substatement still resolves its names where it was written. */
  statement: Statement;
  readonly origins: Origin[];
  readonly children: Draft[];
  /** Set by `deviate not-supported`. The draft stays, because other statements may still name it. */
  unsupported?: boolean;
}

const shortCaseKinds = ['container', 'list', 'leaf', 'leaf-list', 'anydata', 'anyxml', 'choice'];
export const nodeKinds = [...shortCaseKinds, 'case', 'rpc', 'action', 'notification', 'input', 'output'];

/** A node that the text only implies: the case around a shorthand, or an operation's input or output. */
export function implied(kind: Draft['kind'], name: string, near: Draft): Draft {
  const statement = { ...near.statement, keyword: kind, argument: name, children: [] };
  return { kind, name, module: near.module, statement, origins: [], children: [] };
}

function mayHold(parent: Draft['kind'], child: Draft['kind']): boolean {
  if (child === 'case') return parent === 'choice';
  if (child === 'action' || child === 'notification') return parent === 'container' || parent === 'list';
  if (child === 'input' || child === 'output') return parent === 'rpc' || parent === 'action';
  return ['container', 'list', 'choice', 'case', 'input', 'output', 'notification'].includes(parent);
}

export function attach(parent: Draft, children: readonly Draft[]): void {
  for (const child of children) {
    if (!mayHold(parent.kind, child.kind)) {
      throw new YangError(
        `${describe(child.statement)} cannot stand in ${describe(parent.statement)}`,
        child.statement,
      );
    }
    const needsCase = parent.kind === 'choice' && child.kind !== 'case';
    parent.children.push(
      needsCase
        ? { ...implied('case', child.name, child), origins: child.origins.splice(0), children: [child] }
        : child,
    );
  }
}

/** One name of a schema node identifier. Inside a `uses` all nodes are of one module, so it is left open. */
export interface TargetStep {
  readonly moduleName: string | undefined;
  readonly name: string;
}

/** The drafts along a path, as far as they exist. */
export function follow(roots: readonly Draft[], path: readonly TargetStep[]): Draft[] {
  const found: Draft[] = [];
  for (const { moduleName, name } of path) {
    const next = (found.at(-1)?.children ?? roots).find(
      (draft) => draft.name === name && (moduleName === undefined || draft.module.name === moduleName),
    );
    if (!next) break;
    found.push(next);
  }
  return found;
}
