import type { NotificationProducer, ProducerContext } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { Dataplane } from './dataplane.ts';
import { elementCreated } from './generated/model.ts';

/** Runs only while somebody listens. */
@injectable()
export class ElementEvents implements NotificationProducer {
  constructor(@inject(Dataplane) private readonly dataplane: Dataplane) {}

  start({ emit }: ProducerContext): void {
    this.dataplane.events.on('added', (id) => emit(elementCreated, { id }));
  }

  stop(): void {
    this.dataplane.events.removeAllListeners();
  }
}
