import type { WriteContext } from '@yangcomb/core';
import { InterfaceNames } from '@yangcomb/vpp';
import { inject, injectable } from 'inversify';

/** The routes that are written together share the look-up of an interface. No answer is kept once it has come. */
@injectable()
export class InterfaceIndexes {
  private readonly inFlight = new Map<string, Promise<number>>();

  constructor(@inject(InterfaceNames) private readonly names: InterfaceNames) {}

  of(name: string, context: WriteContext): Promise<number> {
    const index = this.inFlight.get(name) ?? this.lookUp(name, context).finally(() => this.inFlight.delete(name));
    this.inFlight.set(name, index);
    return index;
  }

  private async lookUp(name: string, context: WriteContext): Promise<number> {
    return (await this.names.require(name, context)).swIfIndex;
  }
}
