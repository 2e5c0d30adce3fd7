import { ContainerModule, injectable, multiInject, optional } from 'inversify';
import type { Feature } from './feature.ts';

const addedFeature = Symbol('simulator feature');

/** A module for a distribution. `--vpp simulator` and the command `vpp-sim` then have these features too. */
export function extendSimulator(...features: readonly Feature[]): ContainerModule {
  return new ContainerModule(({ bind }) => {
    for (const feature of features) bind(addedFeature).toConstantValue(feature);
  });
}

@injectable()
export class AddedFeatures {
  constructor(@multiInject(addedFeature) @optional() readonly features: readonly Feature[] = []) {}
}
