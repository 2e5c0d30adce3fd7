import type { ListReaderCustomizer } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { Dataplane } from './dataplane.ts';
import * as model from './generated/model.ts';
import { toElement } from './translation.ts';

/** Answers a client who reads the state. */
@injectable()
export class ElementReader implements ListReaderCustomizer<model.Element> {
  readonly path = model.myPluginState.element;

  constructor(@inject(Dataplane) private readonly dataplane: Dataplane) {}

  async list(): Promise<model.Element[]> {
    return (await this.dataplane.list()).map(toElement);
  }
}

/** Tells the core at start-up what the dataplane has already, so that it writes only the difference. */
@injectable()
export class ElementInitializer implements ListReaderCustomizer<model.Element> {
  readonly path = model.myPlugin.element;

  constructor(@inject(Dataplane) private readonly dataplane: Dataplane) {}

  async list(): Promise<model.Element[]> {
    return (await this.dataplane.list()).map(toElement);
  }
}
