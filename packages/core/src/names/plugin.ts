import { inject, injectable } from 'inversify';
import { contexts, namingContextModule, type NamingContext as Scope } from '../generated/model.ts';
import type { ListReaderCustomizer, State } from '../plugin/customizers.ts';
import { definePlugin } from '../plugin/plugin.ts';
import { NamingContext } from './naming-context.ts';

@injectable()
class ScopeReader implements ListReaderCustomizer<Scope> {
  readonly path = contexts.namingContext;

  constructor(@inject(NamingContext) private readonly naming: NamingContext) {}

  list(): State<Scope>[] {
    // The model's index is signed, and a dataplane's handle may use all 32 bits.
    return this.naming.scopes().map(([scope, handles]) => ({
      name: scope,
      mappings: { mapping: [...handles].map(([name, handle]) => ({ name, index: handle | 0 })) },
    }));
  }
}

export const namingPlugin = definePlugin({
  name: 'naming-context',
  yang: [namingContextModule],
  readers: [ScopeReader],
  services: [NamingContext],
});
