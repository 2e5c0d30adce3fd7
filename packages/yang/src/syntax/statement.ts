export interface Location {
  readonly file: string;
  readonly line: number;
}

export interface Statement extends Location {
  /** With its prefix, for an extension. */
  readonly keyword: string;
  readonly argument: string | undefined;
  readonly parent: Statement | undefined;
  readonly children: readonly Statement[];
}

/** A fault in a module, or in finding one. */
export class YangError extends Error {
  override readonly name = 'YangError';

  constructor(
    readonly reason: string,
    readonly location?: Location,
    /** More faults that were found along with this one. */
    readonly others: readonly YangError[] = [],
  ) {
    super(location ? `${location.file}:${location.line}: ${reason}` : reason);
  }
}

type Holder = Pick<Statement, 'children'>;

export const first = (holder: Holder, keyword: string): Statement | undefined =>
  holder.children.find((child) => child.keyword === keyword);

export const all = (holder: Holder, ...keywords: string[]): Statement[] =>
  holder.children.filter((child) => keywords.includes(child.keyword));

/** The argument of a statement that the grammar check has seen to have one. */
export const argument = (statement: Statement): string => statement.argument ?? '';

export const property = (holder: Holder, keyword: string): string | undefined => first(holder, keyword)?.argument;

export function required(statement: Statement, keyword: string): Statement {
  const found = first(statement, keyword);
  if (!found) throw new YangError(`${describe(statement)} needs a "${keyword}" statement`, statement);
  return found;
}

export const describe = ({ keyword, argument }: Statement): string =>
  argument === undefined ? keyword : `${keyword} ${JSON.stringify(argument)}`;

export const rootOf = (statement: Statement): Statement => (statement.parent ? rootOf(statement.parent) : statement);

export const isExtension = (statement: Statement): boolean => statement.keyword.includes(':');

/** Splits `prefix:name`; the prefix may be absent. */
export function splitName(text: string): [prefix: string | undefined, name: string] {
  const colon = text.indexOf(':');
  return colon < 0 ? [undefined, text] : [text.slice(0, colon), text.slice(colon + 1)];
}
