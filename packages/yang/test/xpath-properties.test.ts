import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { compileXPath } from '../src/xpath/compile.ts';
import { asNumber, asString } from '../src/xpath/conversions.ts';
import { axisNames, nodeTypes } from '../src/xpath/expression.ts';
import { XPathError } from '../src/xpath/model.ts';
import { parseXPath } from '../src/xpath/parser.ts';
import { mangled } from './support/mangled.ts';
import { errorOf } from './support/modules.ts';
import { evaluate, nodeAt, scope } from './support/network.ts';

const settings = { seed: 1999, numRuns: 500 };
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 2 });
const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const levels = [
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];

const nodeTest = fc.oneof(
  node('name', { prefix: fc.constantFrom(undefined, 'n'), name: fc.constantFrom('*', 'port', 'vlan', 'div', 'text') }),
  fc.constantFrom(...nodeTypes).map((kind) => ({ kind })),
);
const constant = node('constant', { value: fc.oneof(fc.nat(3), fc.constantFrom(0.25, '', 'a', 'or', "it's ]")) });

function expressionOf(depth) {
  if (depth === 0) return constant;
  const inner = expressionOf(depth - 1);
  const step = fc.record({ axis: fc.constantFrom(...axisNames), test: nodeTest, predicates: few(inner) });
  const chain = (operators) =>
    node('chain', {
      first: inner,
      rest: few(fc.record({ operator: fc.constantFrom(...operators), operand: inner }), 1),
    });
  return fc.oneof(
    constant,
    { weight: 4, arbitrary: node('path', { start: fc.constantFrom('root', 'context'), steps: few(step, 1) }) },
    node('path', { start: inner, steps: few(step, 1) }),
    node('filter', { source: inner, predicates: few(inner, 1) }),
    node('call', { name: fc.constantFrom('string', 'count', 'deref', 're-match', 'derived-from'), args: few(inner) }),
    node('negation', { operand: inner }),
    fc.oneof(...['or', 'and', 'union'].map((kind) => node(kind, { operands: fc.tuple(inner, inner) }))),
    fc.oneof(...levels.map(chain)),
  );
}

const expression = expressionOf(3);

const group = (inner) => `(${print(inner)})`;
const printPredicates = (predicates) => predicates.map((predicate) => `[${print(predicate)}]`).join('');
const printTest = ({ kind, prefix, name }) =>
  kind === 'name' ? [prefix, name].filter(Boolean).join(':') : `${kind}()`;
const printStep = ({ axis, test, predicates }) =>
  (axis === 'child' ? '' : `${axis}::`) + printTest(test) + printPredicates(predicates);

const printers = {
  constant: ({ value }) => JSON.stringify(value),
  path: ({ start, steps }) =>
    (start.kind ? `${group(start)}/` : { root: '/', context: '' }[start]) + steps.map(printStep).join('/'),
  filter: ({ source, predicates }) => group(source) + printPredicates(predicates),
  call: ({ name, args }) => `${name}(${args.map(print).join(',')})`,
  negation: ({ operand }) => `-${group(operand)}`,
  or: ({ operands }) => operands.map(group).join('or'),
  and: ({ operands }) => operands.map(group).join('and'),
  union: ({ operands }) => operands.map(group).join('|'),
  chain: ({ first, rest }) => group(first) + rest.map(({ operator, operand }) => operator + group(operand)).join(''),
};

const print = (tree) => printers[tree.kind](tree);

test('a printed expression parses back to the same tree', () => {
  fc.assert(
    fc.property(expression, (tree) => void expect(parseXPath(print(tree))).toMatchObject(tree)),
    settings,
  );
});

test('any text is either refused with an XPathError, or evaluates to a value', () => {
  const text = expression.map(print);
  fc.assert(
    fc.property(fc.oneof(text, mangled(text, [...'()[]/.:*"\'$@|- \0\ud800', '::', '//'])), (source) => {
      const refusal = errorOf(() => compileXPath(source, scope));
      if (refusal) expect(refusal).toBeInstanceOf(XPathError);
      else expect(evaluate(source)).toBeDefined();
    }),
    { ...settings, numRuns: 1500 },
  );
});

test('a path gives each node once, in document order', () => {
  const step = fc.tuple(fc.constantFrom(...axisNames), fc.constantFrom('*', 'node()', 'port', 'vlan', '*[2]'));
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), (steps) => {
      const path = ['port', ...steps.map((parts) => parts.join('::'))].join('/');
      const nodes = compileXPath(path, scope).evaluate(nodeAt('/net'));
      expect(nodes.slice(1).filter((next, index) => nodes[index].compare(next) >= 0)).toEqual([]);
    }),
    { ...settings, numRuns: 200 },
  );
});

test('from any node, five axes split the tree between them', () => {
  const parts = ['ancestor', 'descendant', 'following', 'preceding', 'self'].map((axis) => `${axis}::node()`);
  const total = evaluate('count(/descendant-or-self::node())');
  const sum = parts.map((part) => `count(${part})`).join(' + ');
  expect(total).toBeGreaterThan(50);
  expect(evaluate(`//node()[${sum} != ${total} or count(${parts.join(' | ')}) != ${total}]`)).toEqual([]);
});

test('a number survives being written as a string', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => asNumber(asString(value)) === value),
    settings,
  );
});
