import { RpcError, settingsOf, type WriterCustomizer } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { Dataplane } from './dataplane.ts';
import * as model from './generated/model.ts';
import { settings, type Settings } from './settings.ts';
import { toItem } from './translation.ts';

/** It has no `update`, so the core deletes a changed element and creates it again. */
@injectable()
export class ElementWriter implements WriterCustomizer<model.Element> {
  readonly path = model.myPlugin.element;

  constructor(
    @inject(Dataplane) private readonly dataplane: Dataplane,
    @inject(settingsOf(settings)) private readonly settings: Settings,
  ) {}

  validate({ id }: model.Element): void {
    if (id > this.settings.maxId) throw new RpcError('invalid-value', `the highest id is ${this.settings.maxId}`);
  }

  create(element: model.Element): Promise<void> {
    return this.dataplane.add(toItem(element));
  }

  delete({ id }: model.Element): Promise<void> {
    return this.dataplane.remove(id);
  }
}
