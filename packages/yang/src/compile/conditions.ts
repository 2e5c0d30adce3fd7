import type { ErrorInfo, Module, Must, When } from '../schema.ts';
import { all, argument, property, YangError, type Statement } from '../syntax/statement.ts';
import { compileXPath } from '../xpath/compile.ts';
import { XPathError, type XPath } from '../xpath/model.ts';
import type { Context } from './context.ts';
import type { Draft, Origin } from './draft.ts';

export const errorInfo = (statement: Statement): ErrorInfo => ({
  message: property(statement, 'error-message'),
  appTag: property(statement, 'error-app-tag'),
});

/** Compiles the `must` and `when` statements of drafts. */
export class Conditions {
  private readonly shared = new Map<Origin, When[]>();

  constructor(private readonly context: Context) {}

  musts({ statement, module }: Draft): Must[] {
    return all(statement, 'must').map((must) => ({ xpath: this.compile(must, module), ...errorInfo(must) }));
  }

  whens({ kind, statement, module, origins }: Draft): When[] {
    const inherited = origins.toReversed().flatMap((origin) => {
      const whens = this.shared.get(origin) ?? this.whensIn(origin.statement, module, 'parent');
      this.shared.set(origin, whens);
      return whens;
    });
    return [...inherited, ...this.whensIn(statement, module, kind === 'choice' || kind === 'case' ? 'parent' : 'self')];
  }

  private whensIn(holder: Statement, module: Module, context: When['context']): When[] {
    return all(holder, 'when').map((when) => ({ xpath: this.compile(when, module), context }));
  }

  private compile(statement: Statement, defaultModule: Module): XPath {
    const { schema, scopes } = this.context;
    try {
      return compileXPath(argument(statement), {
        schema,
        defaultModule,
        moduleOf: (prefix) => scopes.moduleOf(prefix, statement),
      });
    } catch (error) {
      throw error instanceof XPathError ? new YangError(`${statement.keyword}: ${error.message}`, statement) : error;
    }
  }
}
