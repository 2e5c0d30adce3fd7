import { RpcError, type OperationHandler } from '@yangcomb/core';
import { Datastore, Lookup } from '@yangcomb/core/host';
import type { Branch } from '@yangcomb/data';
import { location, quote } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { randomUUID } from 'node:crypto';
import * as model from '../generated/model.ts';
import { Extensions } from './extension.ts';

@injectable()
export class GetExtensions implements OperationHandler<model.GetExtensionsInput, model.GetExtensionsOutput> {
  readonly operation = model.getExtensions;

  constructor(@inject(Extensions) private readonly extensions: Extensions) {}

  invoke(): model.GetExtensionsOutput {
    const { commands, translators } = this.extensions;
    return {
      command: [...commands.values()].map(({ name, help, rpc, argument }) => ({
        name,
        help,
        rpc: `${rpc[location].moduleName}:${rpc[location].name}`,
        argument,
      })),
      translator: [...translators].map(([path, { help, isSecret = false }]) => ({ path, help, secret: isSecret })),
    };
  }
}

@injectable()
export class Translate implements OperationHandler<model.TranslateInput, model.TranslateOutput> {
  readonly operation = model.translate;

  constructor(@inject(Extensions) private readonly extensions: Extensions) {}

  async invoke({ path, text }: model.TranslateInput): Promise<model.TranslateOutput> {
    const translator = this.extensions.translators.get(path);
    if (!translator) throw new RpcError('invalid-value', `there is no translator for ${quote(path)}`);
    return { value: await translator.translate(text) };
  }
}

@injectable()
export class GetRunningTag implements OperationHandler<model.GetRunningTagInput, model.GetRunningTagOutput> {
  readonly operation = model.getRunningTag;
  private readonly tags = new WeakMap<Branch, string>();

  constructor(@inject(Lookup) private readonly lookup: Lookup) {}

  invoke(): model.GetRunningTagOutput {
    const { running } = this.lookup(Datastore);
    const tag = this.tags.get(running) ?? randomUUID();
    this.tags.set(running, tag);
    return { tag };
  }
}
