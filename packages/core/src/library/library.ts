import type { Module, ModuleFile, Schema } from '@yangcomb/yang';
import { inject, injectable, optional } from 'inversify';
import { Customizers } from '../host/customizers.ts';
import { Lookup } from '../host/lookup.ts';
import type { ReadContext } from '../plugin/customizers.ts';

/** Bound by a protocol from which modules can be downloaded. */
export abstract class ModuleLocator {
  abstract locate(file: ModuleFile, context: ReadContext): string | undefined;
}

/** What both forms of the library are made from. */
@injectable()
export class Library {
  constructor(
    @inject(Lookup) private readonly lookup: Lookup,
    @inject(ModuleLocator) @optional() private readonly locator?: ModuleLocator,
  ) {}

  get schema(): Schema {
    return this.lookup(Customizers).schema;
  }

  locate(file: ModuleFile, context: ReadContext): string | undefined {
    return this.locator?.locate(file, context);
  }
}

export const enabledFeatures = ({ features }: Module): string[] =>
  [...features].flatMap(([name, isEnabled]) => (isEnabled ? name : []));
