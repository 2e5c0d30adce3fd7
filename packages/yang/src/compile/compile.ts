import { Sources, type SourceOptions } from '../load/sources.ts';
import { descendants, type Module, type Schema } from '../schema.ts';
import { Faults } from '../syntax/faults.ts';
import { applyDeviation } from './amend.ts';
import type { Context } from './context.ts';
import { danglingConditions } from './dangling.ts';
import { checkDefinitions } from './definitions.ts';
import { nodeKinds } from './draft.ts';
import { Expander } from './expand.ts';
import { extensionsIn } from './extensions.ts';
import { compileFeatures } from './features.ts';
import { compileIdentities } from './identities.ts';
import { NeedsModule } from './leafref.ts';
import { completeLeaves } from './leaves.ts';
import { buildNodes } from './nodes.ts';
import { checkNode } from './rules.ts';
import { Scopes, topLevel, type LoadedModule } from './scopes.ts';
import { targetPath } from './targets.ts';
import { Types } from './types.ts';

export interface SchemaOptions extends SourceOptions {
  /** The features to enable, each as `module:feature`, `module:*` or `*:*`. All, by default. */
  readonly features?: readonly string[];
  /** By module name, the only features that can be enabled. A module that is not listed supports all. */
  readonly supportedFeatures?: ReadonlyMap<string, readonly string[]>;
  /** Gets a line for each thing in valid modules that is probably a mistake. */
  readonly onWarning?: (message: string) => void;
}

/** For each name, the revision that is implemented or would be. */
function preferredRevisions(modules: readonly LoadedModule[]): Map<string, LoadedModule> {
  const rank = ({ implemented, revision }: Module): string => (implemented ? '9999-99' : (revision ?? ''));
  return new Map(modules.toSorted((a, b) => rank(a).localeCompare(rank(b))).map((module) => [module.name, module]));
}

function emptySchema(modules: readonly Module[], byName: ReadonlyMap<string, Module>): Schema {
  const byNamespace = new Map([...byName.values()].map((module) => [module.namespace, module]));
  return {
    kind: 'root',
    modules,
    module: (name) => byName.get(name),
    moduleAt: (namespace) => byNamespace.get(namespace),
    children: [],
    dataChildren: [],
    dataChild: () => undefined,
  };
}

/** Implements a module, and those that it augments or deviates (RFC 7950 5.6.5). */
function implement(module: LoadedModule, context: Context, preferred: ReadonlyMap<string, LoadedModule>): void {
  module.implemented = true;
  for (const statement of topLevel(module, 'augment', 'deviation')) {
    const path = context.faults.attempt(() => targetPath(statement, context.scopes)) ?? [];
    const targets = path.flatMap(([{ name }]) => preferred.get(name) ?? []);
    if (statement.keyword === 'deviation') targets.at(-1)?.deviatedBy.add(module);
    for (const target of targets) if (!target.implemented) implement(target, context, preferred);
  }
}

function buildTree(types: Types, context: Context): Expander {
  const { scopes, faults, schema } = context;
  const modules = scopes.modules.filter(({ implemented }) => implemented);
  const expander = new Expander(scopes, faults);
  const roots = modules.flatMap((module) => module.roots.flatMap((root) => expander.expand(root, module)));
  const augments = modules.flatMap((module) => topLevel(module, 'augment'));
  const deviations = modules.flatMap((module) => topLevel(module, 'deviation'));
  expander.augment(augments, roots, (augment) => scopes.owner(augment));
  faults.map(deviations, (deviation) => applyDeviation(deviation, roots, scopes));

  buildNodes(roots, context);
  faults.map([...descendants(schema)], checkNode);
  completeLeaves(types, context);
  return expander;
}

function compile(options: SchemaOptions, faults: Faults): Context {
  const scopes = new Scopes(new Sources(options, faults), faults);
  const preferred = preferredRevisions(scopes.modules);
  const selection = { selectors: options.features ?? ['*:*'], supported: options.supportedFeatures ?? new Map() };
  const context = {
    scopes,
    faults,
    schema: emptySchema(scopes.modules, preferred),
    isEnabled: compileFeatures(scopes, selection, faults),
  };
  compileIdentities(context);

  for (const module of preferred.values()) {
    // To implement a module without nodes costs nothing, and makes its identities valid values (RFC 7950 9.10.2).
    const onlyDefines = topLevel(module, ...nodeKinds, 'uses', 'augment', 'deviation').length === 0;
    if (module.implemented || onlyDefines) implement(module, context, preferred);
  }
  for (const { extensions, roots } of scopes.modules) {
    extensions.push(...roots.flatMap((root) => extensionsIn(root, context)));
  }

  const types = new Types(context);
  for (;;) {
    try {
      const expander = buildTree(types, context);
      for (const module of scopes.modules) if (module.implemented) checkDefinitions(module, types, expander, context);
      return context;
    } catch (error) {
      if (!(error instanceof NeedsModule)) throw error;
      implement(error.module, context, preferred);
    }
  }
}

/** Reads and compiles modules. Throws a `YangError` for the first fault, which has the rest as its `others`. */
export function loadSchema(options: SchemaOptions): Schema {
  const faults = new Faults();
  const context = faults.settle(() => compile(options, faults));
  if (options.onWarning) for (const { message } of danglingConditions(context)) options.onWarning(message);
  return context.schema;
}
