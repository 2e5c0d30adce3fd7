import { MissingError } from '../syntax/faults.ts';
import { argument, describe, YangError, type Statement } from '../syntax/statement.ts';
import { follow, type Draft, type TargetStep } from './draft.ts';
import type { LoadedModule, Scopes } from './scopes.ts';

/** The modules and names in the argument of an augment, a refine or a deviation. */
export function targetPath(statement: Statement, scopes: Scopes): [LoadedModule, string][] {
  const absolute = statement.parent?.keyword !== 'uses';
  const text = argument(statement).trim();
  const steps = text.split('/').slice(absolute ? 1 : 0);
  if (text.startsWith('/') !== absolute || steps.includes('')) {
    throw new YangError(`${describe(statement)}: expected ${absolute ? 'an absolute' : 'a relative'} path`, statement);
  }
  return steps.map((step) => scopes.resolve(step.trim(), statement));
}

function stepsOf(statement: Statement, scopes: Scopes): TargetStep[] {
  const inUses = statement.parent?.keyword === 'uses';
  return targetPath(statement, scopes).map(([module, name]) => ({
    moduleName: inUses && module === scopes.owner(statement) ? undefined : module.name,
    name,
  }));
}

export function hasTarget(statement: Statement, roots: readonly Draft[], scopes: Scopes): boolean {
  const steps = stepsOf(statement, scopes);
  return follow(roots, steps).length === steps.length;
}

export function findTarget(statement: Statement, roots: readonly Draft[], scopes: Scopes): Draft {
  const steps = stepsOf(statement, scopes);
  const found = follow(roots, steps);
  const target = found[steps.length - 1];
  if (target) return target;
  const name = steps[found.length]?.name ?? '';
  throw new MissingError(name, `the target of ${describe(statement)} has no node "${name}"`, statement);
}
