import type { Metric, Sample } from '@yangcomb/core';
import { Connections, Customizers, Notifications, Readiness, Reconciler, type Lookup } from '@yangcomb/core/host';

const ofType =
  (type: Metric['type']) =>
  (name: string, help: string, read: Metric['read']): Metric => ({ name, help, type, read });
const [counter, gauge] = [ofType('counter'), ofType('gauge')];

const writerCalls = ({ writers }: Customizers): Sample[] =>
  [...writers.calls].flatMap(([plugin, calls]) =>
    Object.entries(calls).map(([outcome, value]) => ({ labels: { plugin, outcome }, value })),
  );

export function coreMetrics(get: Lookup): Metric[] {
  const [connections, reconciler] = [get(Connections), get(Reconciler)];
  return [
    gauge('yangcomb_ready', '1 while /readyz says so.', () => Number(get(Readiness).state === 'ready')),
    counter('yangcomb_dataplane_calls_total', 'Calls of writers, with those of rollbacks and reconciles.', () =>
      writerCalls(get(Customizers)),
    ),
    gauge('yangcomb_connection_up', '1 while the dataplane is connected.', () =>
      connections.all.map(({ name, isUp }) => ({ labels: { connection: name }, value: Number(isUp) })),
    ),
    gauge('yangcomb_connection_change_time_seconds', 'When it last came up or went down, in Unix time.', () =>
      connections.all.map(({ name, since }) => ({ labels: { connection: name }, value: since.getTime() / 1000 })),
    ),
    gauge(
      'yangcomb_drift_steps',
      'Calls that the last check found wanting; 0 after a reconcile.',
      () => reconciler.driftSteps,
    ),
    counter('yangcomb_reconciles_total', 'Reconciles that have ended.', () => reconciler.count),
    gauge(
      'yangcomb_reconcile_problems',
      'What the last reconcile could not read or restore.',
      () => reconciler.problems.length,
    ),
    gauge('yangcomb_subscriptions', 'Subscriptions to notifications.', () => get(Notifications).subscriptionCount),
  ];
}

/** Not prom-client's own set, which starts a timer and an observer that nothing can stop. */
export const processMetrics: readonly Metric[] = [
  gauge('process_start_time_seconds', 'When the agent was started, in Unix time.', () => performance.timeOrigin / 1000),
  counter('process_cpu_seconds_total', 'Processor time of the agent.', () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  }),
  gauge('process_resident_memory_bytes', 'Resident memory.', () => process.memoryUsage.rss()),
  gauge('nodejs_heap_size_used_bytes', 'The heap in use, with its garbage.', () => process.memoryUsage().heapUsed),
];
