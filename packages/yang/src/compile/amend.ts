import { all, argument, describe, isExtension, YangError, type Statement } from '../syntax/statement.ts';
import type { Draft } from './draft.ts';
import type { Scopes } from './scopes.ts';
import { findTarget } from './targets.ts';

const anyKinds = ['anydata', 'anyxml'];
const dataKinds = ['container', 'list', 'leaf', 'leaf-list', ...anyKinds];

/** The kinds of node that can have each property. One that is not listed suits all. */
const holders: Record<string, string[]> = {
  type: ['leaf', 'leaf-list'],
  units: ['leaf', 'leaf-list'],
  default: ['leaf', 'leaf-list', 'choice'],
  mandatory: ['leaf', 'choice', ...anyKinds],
  config: [...dataKinds, 'choice'],
  must: [...dataKinds, 'input', 'output', 'notification'],
  presence: ['container'],
  unique: ['list'],
  'min-elements': ['list', 'leaf-list'],
  'max-elements': ['list', 'leaf-list'],
};

const accumulates = (property: Statement): boolean =>
  ['must', 'unique', 'if-feature'].includes(property.keyword) || isExtension(property);

function amend(target: Draft, removed: readonly Statement[], added: readonly Statement[]): void {
  const misfit = added.find(({ keyword }) => holders[keyword]?.includes(target.kind) === false);
  if (misfit) throw new YangError(`${describe(target.statement)} cannot have "${misfit.keyword}"`, misfit);
  const children = [...target.statement.children.filter((child) => !removed.includes(child)), ...added];
  const secondDefault = all({ children }, 'default')[1];
  if (secondDefault && target.kind !== 'leaf-list') {
    throw new YangError(`${describe(target.statement)} can have only one default`, secondDefault);
  }
  target.statement = { ...target.statement, children };
}

export function refine(target: Draft, { children }: Statement): void {
  const replaced = children.filter((property) => !accumulates(property)).map(({ keyword }) => keyword);
  amend(target, all(target.statement, ...replaced), children);
}

/** RFC 7950 7.20.3.2 */
function deviate(target: Draft, statement: Statement): void {
  const action = argument(statement);
  const removed = statement.children.flatMap((property) => {
    if (isExtension(property)) return [];
    const { keyword } = property;
    const fail = (reason: string): never => {
      throw new YangError(`cannot ${action} ${describe(property)}: ${reason}`, property);
    };
    const present = all(target.statement, keyword);
    if (action === 'add') {
      const repeatable = accumulates(property) || (keyword === 'default' && target.kind === 'leaf-list');
      return present.length === 0 || repeatable ? [] : fail(`the target already has "${keyword}"`);
    }
    if (action === 'replace') {
      if (accumulates(property)) fail('delete it and add another');
      const mayBeImplied = keyword !== 'default' && keyword !== 'units';
      return present.length > 0 || mayBeImplied ? present : fail(`the target has no "${keyword}"`);
    }
    if (!['units', 'must', 'unique', 'default'].includes(keyword)) fail('it can only be replaced');
    return present.find((each) => each.argument === property.argument) ?? fail('the target has no such statement');
  });
  amend(target, removed, action === 'delete' ? [] : statement.children);
}

function remove(target: Draft, { children }: Statement): void {
  const property = children.find((child) => !isExtension(child));
  if (property) throw new YangError(`"deviate not-supported" cannot have "${property.keyword}"`, property);
  // An operation always has its input and its output.
  const isMessage = target.kind === 'input' || target.kind === 'output';
  for (const draft of isMessage ? target.children : [target]) draft.unsupported = true;
}

export function applyDeviation(deviation: Statement, roots: readonly Draft[], scopes: Scopes): void {
  const target = findTarget(deviation, roots, scopes);
  const deviates = all(deviation, 'deviate');
  for (const statement of deviates) {
    if (statement.argument !== 'not-supported') deviate(target, statement);
    else if (deviates.length === 1) remove(target, statement);
    else throw new YangError('"deviate not-supported" cannot be combined with another deviate', deviation);
  }
}
