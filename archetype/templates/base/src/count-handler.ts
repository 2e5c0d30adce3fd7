import type { OperationHandler } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { Dataplane } from './dataplane.ts';
import { countElements, type CountElementsInput, type CountElementsOutput } from './generated/model.ts';

@injectable()
export class CountHandler implements OperationHandler<CountElementsInput, CountElementsOutput> {
  readonly operation = countElements;

  constructor(@inject(Dataplane) private readonly dataplane: Dataplane) {}

  async invoke({ containing }: CountElementsInput): Promise<CountElementsOutput> {
    const items = await this.dataplane.list();
    return { count: items.filter(({ label = '' }) => label.includes(containing)).length };
  }
}
