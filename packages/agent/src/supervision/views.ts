// The core's records in the terms of the module. One text that no YANG string can hold would fail a whole read.
import type { RpcError, State } from '@yangcomb/core';
import type * as core from '@yangcomb/core/host';
import { escaped, screened, type Rights } from '@yangcomb/core/host';
import { checkCharacters } from '@yangcomb/yang';
import type { Connection, Problem, Step } from '../generated/model.ts';

export const legal = (text: string): string =>
  checkCharacters(text) ? text.replace(/./gsu, (each) => (checkCharacters(each) ? escaped(each) : each)) : text;

export const stepOf = ({ kind, path, plugin }: core.Step): Step => ({
  operation: kind,
  path: path.toString(),
  plugin: legal(plugin),
});

export const stepsFor = (steps: readonly core.Step[], rights: Rights): Step[] =>
  steps.filter(({ path }) => rights.mayRead(path)).map(stepOf);

export const problemsFor = (problems: readonly RpcError[], rights: Rights): State<Problem>[] =>
  problems
    .filter(({ path }) => !path || rights.mayRead(path))
    .map((problem) => screened(problem, rights))
    .map(({ path, message }) => ({ path: path?.toString(), message: legal(message) }));

export const connectionOf = ({ name, isUp, since, error }: core.Connections['all'][number]): State<Connection> => ({
  name: legal(name),
  status: isUp ? 'up' : 'down',
  since: since.toISOString(),
  error: error && legal(error),
});
