import type { Identity } from '../schema.ts';
import { all, argument, type Statement } from '../syntax/statement.ts';
import type { Context } from './context.ts';
import { itself, resolver } from './resolver.ts';
import { topLevel } from './scopes.ts';

export function compileIdentities({ scopes, faults, isEnabled }: Context): void {
  const compile: (statement: Statement) => Identity = resolver(itself, (statement) => {
    const module = scopes.owner(statement);
    const name = argument(statement);
    const bases = all(statement, 'base').map((base) => compile(scopes.definition('identity', argument(base), base)));
    const ancestors = new Set(bases.flatMap((base) => [base.qualifiedName, ...base.ancestors]));
    return { module, name, qualifiedName: `${module.name}:${name}`, ancestors, enabled: isEnabled(statement) };
  });
  for (const module of scopes.modules) {
    for (const statement of topLevel(module, 'identity')) {
      const name = argument(statement);
      faults.attempt(
        () => module.identities.set(name, compile(statement)),
        () => [name],
      );
    }
  }
}
