import type { ErrorInfo, Module, Must, When } from '../schema.ts';
import { all, argument, property, YangError, type Statement } from '../syntax/statement.ts';
import { compileXPath } from '../xpath/compile.ts';
import { XPathError, type XPath, type XPathScope } from '../xpath/model.ts';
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
    return all(statement, 'must').map((must) => ({
      xpath: this.compile(must, module),
      statement: must,
      ...errorInfo(must),
    }));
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
    return all(holder, 'when').map((when) => ({ xpath: this.compile(when, module), statement: when, context }));
  }

  /** A faulty condition has a stand-in, since some rules ask whether a node has one. */
  private compile(statement: Statement, defaultModule: Module): XPath {
    const { schema, scopes, faults } = this.context;
    const scope: XPathScope = { schema, defaultModule, moduleOf: (prefix) => scopes.moduleOf(prefix, statement) };
    try {
      return compileXPath(argument(statement), scope);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      faults.add(new YangError(`${statement.keyword}: ${error.message}`, statement));
      return compileXPath('true()', scope);
    }
  }
}
