import { definePlugin } from '@yangcomb/core';
import { yangcombAgentModule } from '../generated/model.ts';
import { Announcer } from './announcer.ts';
import { HistoryReader } from './history.ts';
import { Host } from './host.ts';
import { CheckDrift, Plan, Reconcile, Rollback } from './operations.ts';
import { ConnectionReader, ProblemReader } from './readers.ts';

/** Implements the module yangcomb-agent. */
export const supervisionPlugin = definePlugin({
  name: 'agent',
  yang: [yangcombAgentModule],
  readers: [ConnectionReader, ProblemReader, HistoryReader],
  operations: [Rollback, Plan, CheckDrift, Reconcile],
  listeners: [Announcer],
  bindings: (bind) => bind(Host).toDynamicValue((context) => new Host(context)),
});
