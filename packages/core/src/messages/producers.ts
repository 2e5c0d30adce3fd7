import { causeOf } from '@yangcomb/yang';
import { Queue } from '../concurrency.ts';
import type { NotificationProducer, ProducerContext } from '../plugin/messages.ts';
import type { Logger } from '../plugin/services.ts';

/** Starts and stops producers. One that fails to start is tried again at the next change. */
export class Producers {
  private readonly started = new Set<NotificationProducer>();
  private readonly turns = new Queue();

  constructor(
    private readonly all: readonly NotificationProducer[],
    private readonly isWanted: (producer: NotificationProducer) => boolean,
    private readonly contextFor: (producer: NotificationProducer) => ProducerContext,
    private readonly logger: Logger,
  ) {}

  /** Resolves once exactly those that are wanted run. It never rejects. */
  update({ restart = false } = {}): Promise<void> {
    return this.turns.run(async () => {
      for (const producer of this.all) {
        if (this.started.has(producer) && (restart || !this.isWanted(producer))) await this.stop(producer);
        if (!this.started.has(producer) && this.isWanted(producer)) await this.start(producer);
      }
    });
  }

  private async start(producer: NotificationProducer): Promise<void> {
    try {
      await producer.start(this.contextFor(producer));
      this.started.add(producer);
    } catch (error) {
      this.logger.warn(`cannot start ${producer.constructor.name}: ${causeOf(error)}`);
    }
  }

  private async stop(producer: NotificationProducer): Promise<void> {
    this.started.delete(producer);
    try {
      await producer.stop();
    } catch (error) {
      this.logger.debug(`cannot stop ${producer.constructor.name}: ${causeOf(error)}`);
    }
  }
}
