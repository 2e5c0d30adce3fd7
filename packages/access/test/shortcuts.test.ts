// Scopes share and skip verdicts. Here each instance is judged by itself, as RFC 8341 3.4.5 has it.
import { expect, test } from '@jest/globals';
import { applyEdits, Branch, InstancePath } from '@yangcomb/data';
import { keyLeaves, loadSchema } from '@yangcomb/yang';
import fc from 'fast-check';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { standardModules } from '../../data/test/support/model.ts';
import { policyOf } from '../src/nacm/policy.ts';
import { Scope } from '../src/nacm/scope.ts';
import { UserRights } from '../src/nacm/user-rights.ts';

const header = (name) =>
  `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix ${name}; import ietf-netconf-acm { prefix nacm; }`;
const modules = {
  'm.yang': `${header('m')}
    grouping used { leaf by-uses { type string; } }
    grouping refined { leaf by-refine { type string; } }
    container top {
      list outer {
        key k;
        leaf k { type string; }
        leaf-list tags { type string; }
        list inner { key "x y"; leaf x { type string; } leaf y { type string; } leaf v { type string; } }
      }
      container safe { presence ""; nacm:default-deny-write; leaf inside { type string; } }
      container marks {
        uses used { nacm:default-deny-all; }
        uses refined { refine by-refine { nacm:default-deny-all; } }
        choice either { nacm:default-deny-all; leaf by-choice { type string; } }
        leaf by-deviation { type string; }
      }
    }
  }`,
  'n.yang': `${header('n')} import m { prefix m; }
    augment /m:top/m:outer { leaf added { type string; } }
    augment /m:top/m:marks { nacm:default-deny-all; leaf by-augment { type string; } }
    deviation /m:top/m:marks/m:by-deviation { deviate add { nacm:default-deny-all; } }
  }`,
};
const folder = temporaryFolder(modules);
const schema = loadSchema({
  modules: Object.keys(modules).map((name) => join(folder, name)),
  searchPath: [standardModules],
});
const root = InstancePath.root(schema);
const accesses = ['create', 'read', 'update', 'delete'];

/** Rules name the keys `a` and `b`, so `c` stands for all others. */
const keysFor = (node) =>
  keyLeaves(node).reduce((all) => all.flatMap((keys) => ['a', 'b', 'c'].map((key) => [...keys, key])), [[]]);
const instancesBelow = (parent) =>
  (parent.node.dataChildren ?? [])
    .filter(({ module }) => module.name !== 'ietf-netconf-acm')
    .flatMap((node) => keysFor(node).map((keys) => parent.child(node, keys)))
    .flatMap((path) => [path, ...instancesBelow(path)]);
const instances = instancesBelow(root);
const subtrees = new Map(instances.map((path) => [path, instances.filter((each) => path.contains(each))]));

const key = fc.constantFrom(undefined, "'a'", "'b'", '$USER');
const steps = fc
  .constantFrom(...new Map(instances.map((path) => [path.node, path])).values())
  .chain((path) =>
    fc.tuple(
      ...path.steps.map(({ node }) => fc.tuple(...keyLeaves(node).map(() => key)).map((keys) => ({ node, keys }))),
    ),
  );
const action = fc.constantFrom('permit', 'deny');
const rule = fc.record({
  action,
  moduleName: fc.constantFrom('*', '*', '*', 'm', 'n'),
  accessOperations: fc.oneof(
    fc.constant('*'),
    fc.subarray(accesses).map((each) => each.join(' ')),
  ),
  steps: fc.option(steps, { nil: undefined }),
});
const setup = fc.record({
  rules: fc.array(rule, { maxLength: 5 }),
  readDefault: fc.constantFrom('permit', 'permit', 'deny'),
  writeDefault: action,
});

function policyFor({ rules, ...defaults }) {
  const predicate = (node, index) => (node.kind === 'list' ? node.keys[index].name : '.');
  const stepText = ({ node, keys }, depth) =>
    `/${depth === 0 || node.module.name === 'n' ? node.qualifiedName : node.name}` +
    keys.map((each, index) => (each ? `[${predicate(node, index)}=${each}]` : '')).join('');
  const ruleList = [
    { group: ['g'], rule: rules.map((each) => ({ ...each, path: each.steps?.map(stepText).join('') })) },
  ];
  const groups = { group: [{ name: 'g', userName: ['b'] }] };
  return policyOf({ ...defaults, groups, ruleList }, { user: 'b' }, schema);
}

const rightsFor = (given) => new UserRights('b', policyFor(given), schema, { note() {} });

function permits({ rules, readDefault, writeDefault }, path, access) {
  const isAt = ({ node, keys }, step) =>
    node === step?.node &&
    keys.every((each, index) => !each || each.replace('$USER', "'b'") === `'${step.keys[index]}'`);
  const match = rules.find(
    ({ moduleName, accessOperations, steps = [] }) =>
      ['*', path.node.module.name].includes(moduleName) &&
      (accessOperations === '*' || accessOperations.includes(access)) &&
      steps.every((step, depth) => isAt(step, path.steps[depth])),
  );
  if (match) return match.action === 'permit';
  if (path.node.name.startsWith('by-')) return false;
  if (access === 'read') return readDefault === 'permit';
  return writeDefault === 'permit' && !path.steps.some(({ node }) => node.name === 'safe');
}

const mayRead = (given, path) =>
  path.steps
    .flatMap((step) => [step, ...(step.node.keys ?? []).map((leaf) => step.child(leaf))])
    .every((each) => permits(given, each, 'read'));

const values = instances.filter(({ node }) => !node.dataChildren && !node.isKey);
const tree = fc.array(fc.tuple(fc.constantFrom(...values), fc.constantFrom('1', '2')), { maxLength: 8 });
const grown = (base, settings) =>
  applyEdits(
    base,
    settings.map(([path, value]) => ({ operation: 'merge', path, content: path.keys[0] ?? value })),
  );
const empty = new Branch(schema);
const isHolder = ({ node }) => node.kind === 'container' && !node.presence;
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 8341, numRuns: 300 });

test('permitsAll is true only if every instance is permitted, and false only if one is not or a rule denies by key', () => {
  const verdicts = new Set();
  check(setup, fc.constantFrom(...accesses), (given, access) => {
    const scope = Scope.root(schema, policyFor(given));
    const permitted = new Set(instances.filter((path) => permits(given, path, access)));
    const deniesByKey = given.rules.some(
      ({ action, accessOperations, steps = [] }) =>
        action === 'deny' &&
        (accessOperations === '*' || accessOperations.includes(access)) &&
        steps.some(({ keys }) => keys.some(Boolean)),
    );
    const wrong = instances.filter((path) => {
      const [said, found] = [
        scope.at(path).permitsAll(access),
        subtrees.get(path).every((each) => permitted.has(each)),
      ];
      verdicts.add(said);
      return scope.at(path).permits(access) !== permitted.has(path) || (said !== found && (said || !deniesByKey));
    });
    expect(wrong.map(String)).toEqual([]);
  });
  expect(verdicts.size).toBe(2);
});

test('a read has exactly the instances that may be read with all their ancestors', () => {
  const whole = grown(
    empty,
    values.map((path) => [path, '1']),
  );
  const stored = instances.filter((path) => !isHolder(path));
  check(setup, (given) => {
    const shown = rightsFor(given).visible(whole, root);
    expect(stored.filter((path) => (path.find(shown) !== undefined) !== mayRead(given, path)).map(String)).toEqual([]);
  });
});

test('a change is denied exactly if one of the instances that it creates, updates or deletes is', () => {
  const verdicts = new Set();
  check(setup, tree, tree, tree, (given, common, going, coming) => {
    const [before, after] = [going, coming].map((own) => grown(empty, [...common, ...own.slice(0, 2)]));
    const isDenied = instances.some((path) => {
      const [old, next] = [path.find(before), path.find(after)];
      const access = old === undefined ? 'create' : next === undefined ? 'delete' : 'update';
      const isChanged = old !== next && (access !== 'update' || !path.node.dataChildren);
      return isChanged && !isHolder(path) && !permits(given, path, access);
    });
    verdicts.add(isDenied);
    const attempt = expect(() => rightsFor(given).checkChange(before, after));
    (isDenied ? attempt : attempt.not).toThrow('you may not');
  });
  expect(verdicts.size).toBe(2);
});
