import type { Update } from '../client/follow.ts';
import { parseStatus, type Status } from '../layout.ts';

export const states = ['applied', 'refused', 'gone', 'waiting'] as const;

export interface Outcome {
  readonly agent: string;
  readonly state: (typeof states)[number];
  readonly error?: string | undefined;
}

/** What has become of one revision on the agents that it is meant for, by their statuses. */
export class Rollout {
  private readonly outcomes = new Map<string, Outcome>();
  private readonly counts = { applied: 0, refused: 0, gone: 0, waiting: 0 };

  constructor(
    private readonly revision: number,
    readonly prefix: string,
    private readonly concerns: (agent: string, status: Status) => boolean,
  ) {}

  get size(): number {
    return this.outcomes.size;
  }

  get waiting(): Outcome[] {
    return [...this.outcomes.values()].filter(({ state }) => state === 'waiting');
  }

  count(state: Outcome['state']): number {
    return this.counts[state];
  }

  /** Returns the outcomes that are new. */
  update({ changes, isWhole }: Update): Outcome[] {
    const statuses = new Map<string, Buffer | undefined>(
      isWhole ? this.waiting.map(({ agent }) => [agent, undefined]) : [],
    );
    for (const { key, value } of changes) statuses.set(key.toString().slice(this.prefix.length), value);
    return [...statuses].flatMap(([agent, value]) => this.record(agent, value && parseStatus(value)) ?? []);
  }

  private record(agent: string, status: Status | undefined): Outcome | undefined {
    const old = this.outcomes.get(agent);
    const isLive = status !== undefined && this.concerns(agent, status);
    if (old?.state === 'applied' || (!isLive && old?.state !== 'waiting')) return undefined;
    const outcome: Outcome = { agent, ...(isLive ? this.verdictOf(status) : { state: 'gone' }) };
    if (old?.state === outcome.state && old.error === outcome.error) return undefined;
    if (old) this.counts[old.state]--;
    this.counts[outcome.state]++;
    this.outcomes.set(agent, outcome);
    return outcome;
  }

  private verdictOf({ state, revision, error }: Status): Omit<Outcome, 'agent'> {
    if (revision < this.revision) return { state: 'waiting' };
    return { state: state === 'applied' || state === 'refused' ? state : 'waiting', error };
  }
}
