import type { Faults } from '../syntax/faults.ts';
import { all, argument, YangError, type Statement } from '../syntax/statement.ts';
import { itself, resolver } from './resolver.ts';
import { topLevel, type Scopes } from './scopes.ts';

const maxNesting = 100;

/** Evaluates an if-feature expression (RFC 7950 7.20.2). It looks up every name, so that a misspelt one is found. */
function evaluate(statement: Statement, isOn: (reference: string) => boolean): boolean {
  const tokens = argument(statement).match(/[()]|[^\s()]+/g) ?? [];
  let position = 0;
  const fail = (): never => {
    throw new YangError(`"${argument(statement)}" is not a valid if-feature expression`, statement);
  };
  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;

  function series(operator: string, operand: () => boolean): boolean[] {
    const values = [operand()];
    while (accept(operator)) values.push(operand());
    return values;
  }
  const expression = (depth: number): boolean =>
    series('or', () => series('and', () => factor(depth)).every(Boolean)).some(Boolean);
  function factor(depth: number): boolean {
    if (depth > maxNesting) fail();
    if (accept('not')) return !factor(depth + 1);
    if (accept('(')) {
      const value = expression(depth + 1);
      return accept(')') ? value : fail();
    }
    const name = tokens[position++];
    return name === undefined || [')', 'and', 'or'].includes(name) ? fail() : isOn(name);
  }

  const value = expression(0);
  return position === tokens.length ? value : fail();
}

function checkSelector(selector: string, scopes: Scopes): void {
  const [, moduleName, feature] = /^([^:]+):([^:]*)$/.exec(selector) ?? [];
  const fail = (reason: string): never => {
    throw new YangError(`cannot select the feature "${selector}": ${reason}`);
  };
  if (moduleName === undefined || (moduleName === '*' && feature !== '*')) {
    fail('write module:feature, module:* or *:*');
  }
  const revisions = scopes.modules.filter(({ name }) => name === moduleName);
  if (moduleName !== '*' && revisions.length === 0) fail('no such module is loaded');
  if (!feature || feature === '*') return;
  if (!revisions.some(({ features }) => features.has(feature))) {
    fail(`the module has only: ${[...(revisions[0]?.features.keys() ?? [])].join(', ') || 'none'}`);
  }
  if (!revisions.some(({ features }) => features.get(feature))) {
    fail('it is not supported, or it depends on a feature that is not enabled');
  }
}

export interface FeatureSelection {
  /** `module:feature`, `module:*` or `*:*`. */
  readonly selectors: readonly string[];
  /** For some modules, the only features that can be on. */
  readonly supported: ReadonlyMap<string, readonly string[]>;
}

/** Fills in each module's features. Returns a test of whether all the if-features of a statement hold. */
export function compileFeatures(
  scopes: Scopes,
  selection: FeatureSelection,
  faults: Faults,
): (statement: Statement) => boolean {
  const isSelected = (module: string, name: string): boolean =>
    (selection.supported.get(module)?.includes(name) ?? true) &&
    ['*:*', `${module}:*`, `${module}:${name}`].some((selector) => selection.selectors.includes(selector));

  const isEnabled = (statement: Statement): boolean =>
    faults
      .map(all(statement, 'if-feature'), (condition) =>
        evaluate(condition, (name) => isOn(scopes.definition('feature', name, condition))),
      )
      .every(Boolean);
  const isOn: (feature: Statement) => boolean = resolver(
    itself,
    (feature) => isEnabled(feature) && isSelected(scopes.owner(feature).name, argument(feature)),
  );

  for (const module of scopes.modules) {
    for (const feature of topLevel(module, 'feature')) module.features.set(argument(feature), isOn(feature));
  }
  // After a fault, a module that a selector names may have been left out.
  if (faults.isEmpty) faults.map(selection.selectors, (selector) => checkSelector(selector, scopes));
  return isEnabled;
}
