import { argument, describe, first, isExtension, required, YangError, type Statement } from '../syntax/statement.ts';
import type { Type } from '../types/type.ts';
import type { Context } from './context.ts';
import type { Expander } from './expand.ts';
import { extensionsIn } from './extensions.ts';
import { parseDefault } from './leaves.ts';
import { buildNodes } from './nodes.ts';
import type { LoadedModule } from './scopes.ts';
import { checkStatus } from './status.ts';
import { isBuiltInType, type TypeDefinition, type Types } from './types.ts';

const definitionKinds = ['typedef', 'grouping', 'identity', 'feature', 'extension'];

const standsAlone = (type: TypeDefinition): type is TypeDefinition & Type =>
  type.kind === 'union'
    ? type.members.every(standsAlone)
    : type.kind !== 'leafref' && type.kind !== 'instance-identifier';

/** Checks all that a module defines, even what no node uses: its importers will. */
export function checkDefinitions(module: LoadedModule, types: Types, expander: Expander, context: Context): void {
  const { scopes, faults } = context;

  function checkName(statement: Statement, scope: Statement): void {
    const { keyword } = statement;
    const name = argument(statement);
    const nearest = scopes.visible(keyword, name, scope);
    const other = nearest === statement ? scope.parent && scopes.visible(keyword, name, scope.parent) : nearest;
    if (other) {
      throw new YangError(`${describe(statement)} is already defined, at ${other.file}:${other.line}`, statement);
    }
  }

  function checkTypedef(typedef: Statement): void {
    if (isBuiltInType(argument(typedef))) throw new YangError(`"${argument(typedef)}" is a built-in type`, typedef);
    const statement = required(typedef, 'type');
    const type = types.define(statement);
    const own = first(typedef, 'default');
    const fallback = own ?? types.inherited(statement, 'default');
    if (fallback && standsAlone(type)) parseDefault(fallback, type, module, context, own ? undefined : statement);
  }

  /** The nodes go below a root of their own. Rules that depend on where a grouping is used cannot be checked. */
  function checkGrouping(grouping: Statement): void {
    buildNodes(expander.expand(grouping, module), { ...context, schema: { ...context.schema } });
  }

  function checkAlone(statement: Statement): void {
    const { keyword, parent } = statement;
    if (parent && definitionKinds.includes(keyword)) checkName(statement, parent);
    if (keyword === 'typedef') checkTypedef(statement);
    if (keyword === 'type') types.define(statement);
    if (keyword === 'grouping' && !expander.used.has(statement)) checkGrouping(statement);
    if (keyword === 'type' && !isBuiltInType(argument(statement))) checkStatus(statement, 'typedef', scopes);
    if (keyword === 'uses') checkStatus(statement, 'grouping', scopes);
    if (keyword === 'base') checkStatus(statement, 'identity', scopes);
  }

  function check(statement: Statement): void {
    faults.attempt(() => checkAlone(statement));
    context.isEnabled(statement);
    extensionsIn(statement, context);
    for (const child of statement.children) if (!isExtension(child)) check(child);
  }

  module.roots.forEach(check);
}
