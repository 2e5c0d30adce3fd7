import type { Module } from '../schema.ts';
import { FatalError, type Faults } from '../syntax/faults.ts';
import { all, argument, first, type Statement } from '../syntax/statement.ts';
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

  constructor(
    private readonly scopes: Scopes,
    private readonly faults: Faults,
  ) {}

  /** The nodes defined in `body`, in the namespace of `module`. */
  expand(body: Statement, module: Module): Draft[] {
    if (++this.count > maxNodes) throw new FatalError(`the schema has more than ${maxNodes} nodes`, body);
    if (++this.depth > maxDepth) throw new FatalError(`the schema is nested more than ${maxDepth} deep`, body);
    const drafts = all(body, 'uses', ...nodeKinds).flatMap((statement) =>
      statement.keyword === 'uses' ? this.use(statement, module) : [this.draft(statement, module)],
    );
    this.depth--;
    return drafts;
  }

  /** Applies augments in an order that works: one may aim at what another adds. */
  augment(augments: readonly Statement[], roots: Draft[], moduleOf: (augment: Statement) => Module): void {
    const { scopes, faults } = this;
    const pending = augments.flatMap((augment) => {
      const path = faults.attempt(
        () => targetPath(augment, scopes),
        () => ['*'],
      );
      return path ? { augment, levels: path.length } : [];
    });
    while (pending.length > 0) {
      const ready = pending.findIndex(({ augment }) => hasTarget(augment, roots, scopes));
      // If all are stuck, the one with the shortest path cannot be waiting for another.
      if (ready < 0) pending.sort((a, b) => a.levels - b.levels);
      for (const { augment, levels } of pending.splice(Math.max(ready, 0), 1)) {
        this.depth += levels;
        this.add(broughtBy(augment, this.expand(augment, moduleOf(augment))), () => findTarget(augment, roots, scopes));
        this.depth -= levels;
      }
    }
  }

  private add(children: readonly Draft[], findParent: () => Draft): void {
    this.faults.attempt(
      () => attach(findParent(), children),
      () => namesIn(children),
    );
  }

  private draft(statement: Statement, module: Module): Draft {
    const kind = statement.keyword as Draft['kind'];
    const draft: Draft = { kind, name: statement.argument ?? kind, module, statement, origins: [], children: [] };
    this.add(this.expand(statement, module), () => draft);
    if (kind === 'rpc' || kind === 'action') {
      if (!first(statement, 'input')) draft.children.push(implied('input', 'input', draft));
      if (!first(statement, 'output')) draft.children.push(implied('output', 'output', draft));
      draft.children.sort((a, b) => a.kind.localeCompare(b.kind));
    }
    return draft;
  }

  private use(uses: Statement, module: Module): Draft[] {
    const grouping = this.faults.attempt(
      () => this.scopes.definition('grouping', argument(uses), uses),
      () => ['*'],
    );
    if (!grouping) return [];
    refuseCircle(this.groupings, grouping, itself);
    this.used.add(grouping);
    this.groupings.push(grouping);
    const drafts = this.expand(grouping, module);
    this.groupings.pop();

    this.augment(all(uses, 'augment'), drafts, () => module);
    this.faults.map(all(uses, 'refine'), (statement) => refine(findTarget(statement, drafts, this.scopes), statement));
    return broughtBy(uses, drafts);
  }
}

const namesIn = (drafts: readonly Draft[]): string[] =>
  drafts.flatMap(({ name, children }) => [name, ...namesIn(children)]);

function broughtBy(statement: Statement, drafts: Draft[]): Draft[] {
  const origin = { statement };
  for (const draft of drafts) draft.origins.push(origin);
  return drafts;
}
