import type { Schema } from '../schema.ts';
import type { Faults } from '../syntax/faults.ts';
import type { Statement } from '../syntax/statement.ts';
import type { Scopes } from './scopes.ts';

/** What every pass of the compiler needs. */
export interface Context {
  readonly scopes: Scopes;
  readonly faults: Faults;
  /** Its modules are there from the start; its nodes come with `buildNodes`. */
  readonly schema: Schema;
  /** Whether all the if-features of a statement hold. */
  readonly isEnabled: (statement: Statement) => boolean;
}
