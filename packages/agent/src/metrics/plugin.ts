import { definePlugin } from '@yangcomb/core';
import { Metrics } from '@yangcomb/core/host';
import { coreMetrics, processMetrics } from './built-in.ts';
import { Prometheus } from './prometheus.ts';

export const metricsPlugin = definePlugin({
  name: 'metrics',
  metrics: (get) => [...coreMetrics(get), ...processMetrics],
  listeners: [Prometheus],
  bindings: (bind) => bind(Metrics).toService(Prometheus),
});
