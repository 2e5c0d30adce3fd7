import type { Status } from '../schema.ts';
import { argument, describe, property, YangError, type Statement } from '../syntax/statement.ts';
import type { DefinitionKind, Scopes } from './scopes.ts';

const stages: readonly Status[] = ['current', 'deprecated', 'obsolete'];

/** The furthest that any of the statements, or what holds them, has gone towards removal. */
export function statusOf(statements: readonly Statement[], inherited: Status = 'current'): Status {
  const given = [inherited, ...statements.map((statement) => property(statement, 'status'))];
  return stages.findLast((stage) => given.includes(stage)) ?? inherited;
}

const statusAt = (statement: Statement): Status =>
  statusOf([statement], statement.parent && statusAt(statement.parent));

/** Within a module, nothing may rest on a definition that is closer to removal than itself (RFC 7950 7.21.2). */
export function checkStatus(reference: Statement, kind: DefinitionKind, scopes: Scopes): void {
  const definition = scopes.definition(kind, argument(reference), reference);
  const [own, other] = [statusAt(reference), statusOf([definition])];
  if (stages.indexOf(other) > stages.indexOf(own) && scopes.owner(definition) === scopes.owner(reference)) {
    throw new YangError(`${describe(definition)} is ${other}, so what is ${own} cannot use it`, reference);
  }
}
