import { readModule, revisionOf } from '../load/library.ts';
import type { Sources } from '../load/sources.ts';
import type { Extension, Identity, Module } from '../schema.ts';
import { FatalError, type Faults } from '../syntax/faults.ts';
import {
  all,
  argument,
  property,
  required,
  rootOf,
  splitName,
  YangError,
  type Statement,
} from '../syntax/statement.ts';

/** A module while it is compiled. */
export interface LoadedModule extends Module {
  implemented: boolean;
  readonly deviatedBy: Set<Module>;
  readonly features: Map<string, boolean>;
  readonly identities: Map<string, Identity>;
  readonly extensions: Extension[];
  /** The module's own statement, and then those of its submodules. */
  readonly roots: readonly Statement[];
}

export type DefinitionKind = 'typedef' | 'grouping' | 'identity' | 'feature' | 'extension';

export const topLevel = (module: LoadedModule, ...keywords: string[]): Statement[] =>
  module.roots.flatMap((root) => all(root, ...keywords));

const versionOf = (root: Statement): '1' | '1.1' => (property(root, 'yang-version') === '1.1' ? '1.1' : '1');
const fileOf = (root: Statement): Pick<Module, 'name' | 'revision' | 'file'> => ({
  name: argument(root),
  revision: revisionOf(root),
  file: root.file,
});

function refuseCycle(request: Statement, chain: readonly string[]): void {
  const name = argument(request);
  if (!chain.includes(name)) return;
  throw new FatalError(
    `${request.keyword} cycle: ${[...chain.slice(chain.indexOf(name)), name].join(' -> ')}`,
    request,
  );
}

/** Loads modules with all that they import and include, and says what a name means where it is written. */
export class Scopes {
  /** Each comes after those that it imports. One that lacks an import or a submodule is left out. */
  readonly modules: LoadedModule[] = [];
  private readonly files = new Map<Statement, { owner: LoadedModule; prefixes: Map<string, LoadedModule> }>();
  private readonly definitions = new Map<LoadedModule, Map<string, Statement>>();
  private readonly tried = new Set<Statement>();

  constructor(
    private readonly sources: Sources,
    private readonly faults: Faults,
  ) {
    for (const module of faults.map(sources.requested, (root) => this.load(root, []))) module.implemented = true;
  }

  /** The module in whose text, or in whose submodule's, a statement stands. */
  owner(statement: Statement): LoadedModule {
    const module = this.moduleOf(undefined, statement);
    if (!module) throw new YangError('this statement belongs to no loaded module', statement);
    return module;
  }

  moduleOf(prefix: string | undefined, at: Statement): LoadedModule | undefined {
    const file = this.files.get(rootOf(at));
    return prefix === undefined ? file?.owner : file?.prefixes.get(prefix);
  }

  /** Splits `prefix:name` into the module and the name. */
  resolve(reference: string, at: Statement): [LoadedModule, string] {
    const [prefix, name] = splitName(reference);
    const module = this.moduleOf(prefix, at);
    if (!module) throw new YangError(`no import has the prefix "${prefix ?? ''}" of "${reference}"`, at);
    return [module, name];
  }

  definition(kind: DefinitionKind, reference: string, at: Statement): Statement {
    const [module, name] = this.resolve(reference, at);
    const found = module === this.owner(at) ? this.visible(kind, name, at) : this.global(kind, name, module);
    if (!found) throw new YangError(`${kind} "${name}" is not defined in module "${module.name}"`, at);
    return found;
  }

  /** The nearest definition in `scope` or around it. */
  visible(kind: string, name: string, scope: Statement): Statement | undefined {
    if (!scope.parent) return this.global(kind, name, this.owner(scope));
    const local = scope.children.find((child) => child.keyword === kind && child.argument === name);
    return local ?? this.visible(kind, name, scope.parent);
  }

  private global(kind: string, name: string, module: LoadedModule): Statement | undefined {
    return this.definitions.get(module)?.get(`${kind} ${name}`);
  }

  private load(root: Statement, importers: readonly string[]): LoadedModule | undefined {
    const known = this.modules.find(({ name, revision }) => name === root.argument && revision === revisionOf(root));
    if (known || this.tried.has(root)) return known;
    this.tried.add(root);

    const submodules = this.include(root, root, [], new Map());
    const module: LoadedModule = {
      ...fileOf(root),
      namespace: argument(required(root, 'namespace')),
      prefix: argument(required(root, 'prefix')),
      yangVersion: versionOf(root),
      implemented: false,
      submodules: submodules.map(fileOf),
      deviatedBy: new Set(),
      features: new Map(),
      identities: new Map(),
      extensions: [],
      roots: [root, ...submodules],
    };
    if (module.roots.map((file) => this.bindPrefixes(file, module, [...importers, module.name])).includes(false))
      return undefined;

    const twin = this.modules.find(({ name, namespace }) => namespace === module.namespace && name !== module.name);
    if (twin) throw new YangError(`module "${twin.name}" has the same namespace`, required(root, 'namespace'));
    const definitions = topLevel(module, 'typedef', 'grouping', 'identity', 'feature', 'extension').reverse();
    this.definitions.set(module, new Map(definitions.map((each) => [`${each.keyword} ${argument(each)}`, each])));
    this.modules.push(module);
    return module;
  }

  private include(root: Statement, file: Statement, chain: string[], found: Map<string, Statement>): Statement[] {
    for (const request of all(file, 'include')) {
      const name = argument(request);
      // Only YANG 1.0 forbids a circle of includes.
      if (versionOf(root) === '1') refuseCycle(request, chain);
      if (found.has(name)) continue;
      // Read anew: another revision of the module may include the same file, and names must resolve in this one.
      const submodule = readModule(this.sources.find(request).file);
      if (property(submodule, 'belongs-to') !== root.argument) {
        throw new YangError(`submodule "${name}" does not belong to "${argument(root)}"`, request);
      }
      if (versionOf(submodule) !== versionOf(root)) {
        throw new YangError(`submodule "${name}" has another yang-version than its module`, request);
      }
      found.set(name, submodule);
      this.include(root, submodule, [...chain, name], found);
    }
    return [...found.values()];
  }

  /** Returns whether every import could be loaded. */
  private bindPrefixes(file: Statement, owner: LoadedModule, importers: readonly string[]): boolean {
    const own = file.keyword === 'module' ? file : required(file, 'belongs-to');
    const prefixes = new Map([[argument(required(own, 'prefix')), owner]]);
    const requests = all(file, 'import');
    const loaded = this.faults.map(requests, (request) => {
      const prefix = required(request, 'prefix');
      if (prefixes.has(argument(prefix))) throw new YangError(`the prefix "${argument(prefix)}" is taken`, prefix);
      refuseCycle(request, importers);
      const module = this.load(this.sources.find(request), importers);
      if (module) prefixes.set(argument(prefix), module);
      return module;
    });
    this.files.set(file, { owner, prefixes });
    return loaded.length === requests.length;
  }
}
