import { splitName } from '../syntax/statement.ts';
import { compilePattern } from '../types/pattern.ts';
import { errorAt } from './expression.ts';
import { identityOf, qualifyIdentity } from './identities.ts';
import type { XPathScope } from './model.ts';
import { define, nodeSet, string, type XPathFunction } from './signature.ts';

/** Refuses a call whose second argument is a literal with a fault. A computed one can only be judged when it runs. */
function checkingLiteral(
  faultOf: (text: string, scope: XPathScope) => string | undefined,
  bind: XPathFunction,
): XPathFunction {
  return (call, args, scope) => {
    const evaluator = bind(call, args, scope);
    const literal = call.args[1];
    const fault = literal?.kind === 'constant' ? faultOf(String(literal.value), scope) : undefined;
    if (literal && fault) throw errorAt(literal.offset, fault);
    return evaluator;
  };
}

function matcherOf(pattern: string): ((value: string) => boolean) | undefined {
  try {
    return compilePattern(pattern);
  } catch {
    return undefined;
  }
}

const reMatch = checkingLiteral(
  (pattern) => (matcherOf(pattern) ? undefined : `invalid pattern ${JSON.stringify(pattern)}`),
  (call, args, scope) => {
    let latest: { pattern: string; matches: ReturnType<typeof matcherOf> } | undefined;
    return define('boolean', [string, string], ([value, pattern]) => {
      if (latest?.pattern !== pattern) latest = { pattern, matches: matcherOf(pattern) };
      return latest.matches?.(value) ?? false;
    })(call, args, scope);
  },
);

function unknownPrefix(identity: string, scope: XPathScope): string | undefined {
  const [prefix] = splitName(identity);
  return prefix === undefined || scope.moduleOf(prefix) ? undefined : `unknown prefix "${prefix}"`;
}

const derivedFrom = (orSelf: boolean): XPathFunction =>
  checkingLiteral(
    unknownPrefix,
    define('boolean', [nodeSet, string], ([nodes, name], _, scope) => {
      const base = qualifyIdentity(name, scope);
      if (base === undefined) return false;
      return nodes.some((node) => {
        const identity = identityOf(node, scope.schema);
        return (orSelf && identity?.qualifiedName === base) || identity?.ancestors.has(base);
      });
    }),
  );

/** RFC 7950 section 10. */
export const yangFunctions: Readonly<Record<string, XPathFunction>> = {
  current: define('node-set', [], (_, { current }) => [current]),
  're-match': reMatch,
  deref: define('node-set', [nodeSet], ([[node]]) => node?.dereference() ?? []),
  'derived-from': derivedFrom(false),
  'derived-from-or-self': derivedFrom(true),
  'enum-value': define('number', [nodeSet], ([[node]]) => {
    const type = node?.type();
    return (type?.kind === 'enumeration' ? type.numbers.get(node?.text() ?? '') : undefined) ?? NaN;
  }),
  'bit-is-set': define(
    'boolean',
    [nodeSet, string],
    ([[node], bit]) => node?.type()?.kind === 'bits' && bit !== '' && (node.text() ?? '').split(' ').includes(bit),
  ),
};
