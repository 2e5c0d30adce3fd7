import { Logger, type ReaderCustomizer } from '@yangcomb/core';
import { inject, injectable, type Newable } from 'inversify';
import { nacm } from '../generated/model.ts';

const counters = ['deniedOperations', 'deniedDataWrites', 'deniedNotifications'] as const;

type Counter = (typeof counters)[number];

@injectable()
export class Denials {
  readonly counts: Record<Counter, number> = { deniedOperations: 0, deniedDataWrites: 0, deniedNotifications: 0 };

  constructor(@inject(Logger) private readonly logger: Logger) {}

  /** With `details`, it is logged too. */
  note(counter: Counter, details?: object): void {
    this.counts[counter] = (this.counts[counter] + 1) >>> 0;
    if (details) this.logger.warn('audit: access denied', details);
  }
}

export const counterReaders = counters.map((counter): Newable<ReaderCustomizer<number>> => {
  @injectable()
  class CounterReader implements ReaderCustomizer<number> {
    readonly path = nacm[counter];

    constructor(@inject(Denials) private readonly denials: Denials) {}

    read(): number {
      return this.denials.counts[counter];
    }
  }
  return CounterReader;
});
