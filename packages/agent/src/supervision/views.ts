// The core's records in the terms of the module. One text that no YANG string can hold would fail a whole read.
import type { RpcError, State } from '@yangcomb/core';
import type * as core from '@yangcomb/core/host';
import { checkCharacters } from '@yangcomb/yang';
import type { Commit, Connection, Problem, Step } from '../generated/model.ts';
import { escaped } from '../terminal.ts';

const legal = (text: string): string =>
  checkCharacters(text) ? text.replace(/./gsu, (each) => (checkCharacters(each) ? escaped(each) : each)) : text;

export const stepOf = ({ kind, path, plugin }: core.Step): Step => ({
  operation: kind,
  path: path.toString(),
  plugin: legal(plugin),
});

export const problemOf = ({ path, message }: RpcError): State<Problem> => ({
  path: path?.toString(),
  message: legal(message),
});

export const connectionOf = ({ name, isUp, since, error }: core.Connections['all'][number]): State<Connection> => ({
  name: legal(name),
  status: isUp ? 'up' : 'down',
  since: since.toISOString(),
  error: error && legal(error),
});

export const commitOf = ({ id, time, user, protocol, error, editCount, edits }: core.CommitRecord): State<Commit> => ({
  id,
  time,
  user: legal(user),
  protocol: legal(protocol),
  outcome: error === undefined ? 'committed' : 'failed',
  error: error && legal(error),
  editCount,
  edit: edits.map(({ operation, path, value }) => ({ operation, path, value: value && legal(value) })),
});
