import type { Extension } from '../schema.ts';
import { first, isExtension, YangError, type Statement } from '../syntax/statement.ts';
import type { Context } from './context.ts';

/** The extensions used directly in a statement. */
export const extensionsIn = (holder: Statement, { scopes, faults }: Context): Extension[] =>
  faults.map(holder.children.filter(isExtension), (statement) => {
    const { keyword, argument } = statement;
    const takesArgument = first(scopes.definition('extension', keyword, statement), 'argument') !== undefined;
    if (takesArgument !== (argument !== undefined)) {
      throw new YangError(`"${keyword}" ${takesArgument ? 'needs an' : 'takes no'} argument`, statement);
    }
    const [module, name] = scopes.resolve(keyword, statement);
    return { module: module.name, name, argument, statement };
  });
