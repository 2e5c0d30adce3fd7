import type { Awaitable } from './customizers.ts';

export interface Sample {
  readonly labels: Readonly<Record<string, string>>;
  readonly value: number;
}

/** A figure for `/metrics`. Several plugins may give one name, each with other values of its labels. */
export interface Metric {
  /** As Prometheus would have it, such as `yangcomb_vpp_requests_total`. */
  readonly name: string;
  readonly help: string;
  /** A counter only rises while the agent runs. */
  readonly type: 'counter' | 'gauge';
  /** Called at each scrape. No access rule applies to the result, so a label must hold no configuration. */
  read(): Awaitable<number | readonly Sample[]>;
}
