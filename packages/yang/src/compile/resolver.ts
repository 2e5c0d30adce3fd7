import { FatalError } from '../syntax/faults.ts';
import { describe, type Statement } from '../syntax/statement.ts';

const maxChain = 200;

/** Remembers what `compute` gives for each definition, and names one that is defined in terms of itself. */
export function resolver<Key, Result>(
  statementOf: (key: Key) => Statement,
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new Map<Key, Result>();
  const chain: Key[] = [];
  return (key) => {
    if (results.has(key)) return results.get(key) as Result;
    refuseCircle(chain, key, statementOf);
    chain.push(key);
    try {
      const result = compute(key);
      results.set(key, result);
      return result;
    } finally {
      chain.pop();
    }
  };
}

export function refuseCircle<Key>(chain: readonly Key[], next: Key, statementOf: (key: Key) => Statement): void {
  const statement = statementOf(next);
  if (chain.includes(next)) {
    const names = [...chain.slice(chain.indexOf(next)), next].map((key) => statementOf(key).argument);
    throw new FatalError(`${describe(statement)} is in a cycle: ${names.join(' -> ')}`, statement);
  }
  if (chain.length >= maxChain) {
    throw new FatalError(`${describe(statement)} is at the end of more than ${maxChain} references`, statement);
  }
}

export const itself = (statement: Statement): Statement => statement;
