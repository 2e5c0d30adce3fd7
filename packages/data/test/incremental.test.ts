import { expect, test } from '@jest/globals';
import { descendants, isDataNode } from '@yangcomb/yang';
import fc from 'fast-check';
import { applyEdits, RpcError, setBy, Validator } from '../src/index.ts';
import { arbitraryData } from './support/arbitrary.ts';
import { model, summary } from './support/model.ts';

const m = model(`
  grouping tuning { leaf gain { type uint8; default 1; } leaf-list bands { type uint8; default 1; default 2; } }
  container system {
    must "not(limit) or count(/ports/port) <= limit";
    leaf mode { type uint8; default 1; }
    leaf limit { type uint8; }
    container extra { when "../mode != 2"; leaf level { type uint8; default 2; } }
    uses tuning { when "mode != 3"; }
    choice clock {
      default inner;
      case inner { leaf rate { type uint8; default 1; } container trim { leaf by { type uint8; default 3; } } }
      case outer { when "/ports/port"; leaf source { type leafref { path "/ports/port/id"; } mandatory true; } leaf delay { type uint8; default 2; } }
    }
  }
  container ports {
    list port {
      key id; unique "vlan line/slot";
      leaf id { type uint8; }
      leaf vlan { type uint8; }
      container line { leaf slot { type uint8; default 1; } }
      leaf boost { when "/system/extra/level >= 2"; type uint8; }
      leaf peer { type leafref { path "../../port/id"; } must "deref(.)/../id != ../id or ../vlan"; }
      list address { key id; max-elements 2; leaf id { type uint8; } leaf zone { type uint8; default 3; } }
    }
  }
  container policy {
    presence on;
    list rule {
      key id; ordered-by user; min-elements 1;
      must "not(final) or not(following-sibling::rule)";
      leaf id { type uint8; }
      leaf final { type empty; }
      leaf port { type leafref { path "/ports/port/id"; } }
      leaf address { when "../port"; type leafref { path "/ports/port[id = current()/../port]/address/id"; } }
    }
    choice action { mandatory true; leaf drop { type empty; } leaf mark { when "/system/gain"; type uint8; } }
  }
  container refs {
    leaf vlan { type leafref { path "/ports/port/vlan"; } }
    leaf zone { type leafref { path "/ports/port/address/zone"; } }
    leaf band { type leafref { path "/system/bands"; } }
    leaf-list rules { type leafref { path "/policy/rule/id"; } ordered-by user; }
    leaf either { type union { type leafref { path "/ports/port/boost"; } type leafref { path "/system/rate"; } } }
    leaf target { type instance-identifier; }
    leaf head { when "/ports/port/boost"; type uint8; must "not(/policy/rule[1]/id = .)"; }
    leaf order { type empty; must "not((/policy/rule[id = '1'] | /policy/rule[id = '2'])[1]/id = 2)"; }
    leaf timing { type uint8; must "/system/trim/by = . or /system/delay = ."; }
    container demand { leaf note { when "/system/limit = 3"; type uint8; mandatory true; } }
  }
  augment /ports/port { when "vlan = /system/mode"; leaf native { type empty; } }`);

const start = {
  ports: {
    port: [
      { id: 1, vlan: 1, boost: 2, native: [null], address: [{ id: 1, zone: 1 }, { id: 2 }] },
      { id: 2, vlan: 2, peer: 1 },
    ],
  },
  policy: {
    rule: [
      { id: 1, port: 1, address: 2 },
      { id: 2, final: [null] },
    ],
    mark: 1,
  },
  refs: {
    vlan: 2,
    zone: 3,
    band: 2,
    rules: [2],
    either: 2,
    target: "/m:ports/port[id='1']/boost",
    head: 2,
    order: [null],
    timing: 3,
  },
};

const small = fc.constantFrom(1, 2, 3);
const targets = [
  '/m:policy',
  '/m:system/extra',
  '/m:system/rate',
  "/m:system/bands[.='2']",
  "/m:ports/port[id='2']/line/slot",
];
const data = arbitraryData(
  ({ type }) =>
    ({ empty: fc.constant([null]), 'instance-identifier': fc.constantFrom(...targets) })[type.kind] ?? small,
);

const isRepeated = ({ kind }) => kind === 'list' || kind === 'leaf-list';

/** The path of one instance of a node. */
function instanceOf(node) {
  if (node.kind === 'root') return fc.constant('');
  return fc
    .tuple(instanceOf(node.dataParent), small)
    .map(([parent, key]) => `${parent}/${node.name}${isRepeated(node) ? `=${key}` : ''}`);
}

/** The arguments of `Model.edit`. */
function editsOf(node) {
  const path = instanceOf(node);
  const write = fc.constantFrom('merge', 'replace');
  const content = 'children' in node ? data.members(node) : data.member(node);
  const placement = node.orderedByUser
    ? fc.record({ where: fc.constantFrom('first', 'last', 'before', 'after'), point: small })
    : fc.constant(undefined);
  const entry = (target, value) =>
    node.kind === 'list' ? { ...value, id: Number(target.at(-1)) } : Number(target.at(-1));
  const edits = [fc.tuple(fc.constant('remove'), path)];
  if (!isRepeated(node)) return [...edits, fc.tuple(write, path, content)];
  const whole = path.map((target) => target.slice(0, -2));
  const ofEntry = (values) =>
    fc
      .tuple(write, path, values, placement)
      .map(([operation, target, value, place]) => [operation, target, entry(target, value), place]);
  return [
    ...edits,
    fc.tuple(fc.constant('remove'), whole),
    fc.tuple(write, whole, data.member(node)),
    ofEntry(content),
    ofEntry(fc.constant({})),
  ];
}

const nodes = [...descendants(m.schema)].filter((node) => isDataNode(node) && !node.isKey);
const edit = fc.oneof(
  { weight: 12, arbitrary: fc.oneof(...nodes.flatMap(editsOf)) },
  {
    weight: 1,
    arbitrary: fc.tuple(fc.constant('replace'), fc.constant(''), fc.oneof(fc.constant(start), data.members(m.schema))),
  },
);
const requests = fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 25, maxLength: 25 });

function candidateAfter(tree, edits) {
  try {
    return applyEdits(tree, edits);
  } catch (error) {
    if (error instanceof RpcError && error.appTag === 'missing-instance') return tree;
    throw error;
  }
}

const outcome = ({ errors, tree }) => ({
  errors: errors.map((error) => `${summary(error)} ${error.message}`).sort(),
  tree: m.toJson(tree),
});

test('the incremental verdict is always that of validating the whole tree', () => {
  const seen = { accepted: 0, refused: 0, pruned: 0 };
  const reasons = new Set();

  const property = fc.property(fc.noBias(requests), (series) => {
    const validator = new Validator(m.schema);
    let tree = m.empty;
    for (const request of [[['replace', '', start]], ...series]) {
      const edits = request.map((each) => m.edit(...each));
      const candidate = candidateAfter(tree, edits);
      const verdict = validator.check(candidate, setBy(edits));
      // The copy shares nothing with the earlier trees, not even an index.
      const copy = m.fromJson(m.toJson(candidate));
      expect(outcome(verdict)).toEqual(outcome(new Validator(m.schema).check(copy, setBy(edits))));

      for (const { appTag, tag } of verdict.errors) reasons.add(appTag ?? tag);
      if (verdict.errors.length > 0) {
        seen.refused++;
      } else {
        if (verdict.change.children.length > 0) seen.accepted++;
        if (verdict.tree !== candidate) seen.pruned++;
        verdict.accept();
        tree = verdict.tree;
      }
    }
  });
  const numRuns = 200;
  fc.assert(property, { seed: 1, numRuns });

  expect(seen.accepted).toBeGreaterThan(numRuns * 6);
  expect(seen.refused).toBeGreaterThan(numRuns * 6);
  expect(seen.pruned).toBeGreaterThan(numRuns / 8);
  expect([...reasons].sort()).toEqual([
    'data-not-unique',
    'instance-required',
    'missing-choice',
    'missing-element',
    'must-violation',
    'too-few-elements',
    'too-many-elements',
    'unknown-element',
  ]);
});
