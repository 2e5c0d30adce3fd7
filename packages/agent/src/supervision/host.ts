import type { ResolutionContext, ServiceIdentifier } from 'inversify';

/** The core is made from the plugins' customizers, so a customizer cannot be given a part of it, and must ask later. */
export class Host {
  constructor(private readonly context: ResolutionContext) {}

  get<T>(identifier: ServiceIdentifier<T>): T {
    return this.context.get(identifier);
  }
}
