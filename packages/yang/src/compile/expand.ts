import type { Module } from '../schema.ts';
import { all, argument, first, YangError, type Statement } from '../syntax/statement.ts';
import { refine } from './amend.ts';
import { attach, implied, nodeKinds, type Draft } from './draft.ts';
import { itself, refuseCircle } from './resolver.ts';
import type { Scopes } from './scopes.ts';
import { findTarget, hasTarget, targetPath } from './targets.ts';

// Groupings multiply what they hold, so a short text can describe a tree that fits in no memory and on no stack.
const maxNodes = 1_000_000;
const maxDepth = 250;

/** Turns statements into drafts, with every `uses` replaced by the nodes of its grouping. */
export class Expander {
  /** The groupings that have been expanded at least once. */
  readonly used = new Set<Statement>();
  private readonly groupings: Statement[] = [];
  private count = 0;
  private depth = 0;

  constructor(private readonly scopes: Scopes) {}

  /** The nodes defined in `body`, in the namespace of `module`. */
  expand(body: Statement, module: Module): Draft[] {
    if (++this.count > maxNodes) throw new YangError(`the schema has more than ${maxNodes} nodes`, body);
    if (++this.depth > maxDepth) throw new YangError(`the schema is nested more than ${maxDepth} deep`, body);
    const drafts = all(body, 'uses', ...nodeKinds).flatMap((statement) =>
      statement.keyword === 'uses' ? this.use(statement, module) : [this.draft(statement, module)],
    );
    this.depth--;
    return drafts;
  }

  /** Applies augments in an order that works: one may aim at what another adds. */
  augment(augments: readonly Statement[], roots: Draft[], moduleOf: (augment: Statement) => Module): void {
    const pending = [...augments];
    while (pending.length > 0) {
      const ready = pending.findIndex((augment) => hasTarget(augment, roots, this.scopes));
      for (const augment of pending.splice(Math.max(ready, 0), 1)) {
        const target = findTarget(augment, roots, this.scopes);
        const levels = targetPath(augment, this.scopes).length;
        this.depth += levels;
        attach(target, broughtBy(augment, this.expand(augment, moduleOf(augment))));
        this.depth -= levels;
      }
    }
  }

  private draft(statement: Statement, module: Module): Draft {
    const kind = statement.keyword as Draft['kind'];
    const draft: Draft = { kind, name: statement.argument ?? kind, module, statement, origins: [], children: [] };
    attach(draft, this.expand(statement, module));
    if (kind === 'rpc' || kind === 'action') {
      if (!first(statement, 'input')) draft.children.push(implied('input', 'input', draft));
      if (!first(statement, 'output')) draft.children.push(implied('output', 'output', draft));
      draft.children.sort((a, b) => a.kind.localeCompare(b.kind));
    }
    return draft;
  }

  private use(uses: Statement, module: Module): Draft[] {
    const grouping = this.scopes.definition('grouping', argument(uses), uses);
    refuseCircle(this.groupings, grouping, itself);
    this.used.add(grouping);
    this.groupings.push(grouping);
    const drafts = this.expand(grouping, module);
    this.groupings.pop();

    this.augment(all(uses, 'augment'), drafts, () => module);
    for (const statement of all(uses, 'refine')) refine(findTarget(statement, drafts, this.scopes), statement);
    return broughtBy(uses, drafts);
  }
}

function broughtBy(statement: Statement, drafts: Draft[]): Draft[] {
  const origin = { statement };
  for (const draft of drafts) draft.origins.push(origin);
  return drafts;
}
