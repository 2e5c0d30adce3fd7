import { describe, expect, test } from '@jest/globals';
import { constraintCases, stateCases } from './support/constraint-cases.ts';
import { jsonText, model, summary } from './support/model.ts';

for (const group of [...constraintCases, stateCases]) {
  describe(group.title, () => {
    const m = model(group.yang, group.others);
    for (const [title, data, ...errors] of group.cases) {
      test(title, () => expect(m.errorsIn(jsonText(data), group === stateCases).map(summary)).toEqual(errors));
    }
  });
}

describe('the errors of constraints', () => {
  const m = model(`
    leaf told { type uint8; must ". > 1" { error-message "One is too few."; } }
    leaf untold { type uint8; must ". >
      1"; }
    leaf ranged { type uint8 { range 1..2 { error-message "Out of range."; error-app-tag range; } } }
    leaf sized { type string { length 1 { error-message "Too long."; error-app-tag size; } } }
    leaf shaped { type string { pattern "a*" { error-message "Only a."; error-app-tag shape; } } }
    leaf ref { type leafref { path "../told"; } }
    container c { presence on; choice how { mandatory true; leaf a { type empty; } leaf b { type empty; } } }
    list row { key id; unique "x y"; leaf id { type uint8; } leaf x { type uint8; default 1; } leaf y { type uint8; default 1; } }`);

  test.each([
    [{ told: 1 }, 'must-violation', 'One is too few.'],
    [{ untold: 1 }, 'must-violation', 'the condition ". > 1" must hold'],
    [{ ranged: 3 }, 'range', 'Out of range.'],
    [{ sized: 'ab' }, 'size', 'Too long.'],
    [{ shaped: 'b' }, 'shape', 'Only a.'],
    [{ ref: 1 }, 'instance-required', 'there is no ../told with the value "1"'],
    [{ c: {} }, 'missing-choice', 'the choice "how" needs one of: a, b'],
    [{ row: [{ id: 1 }, { id: 2 }] }, 'data-not-unique', "x and y must be unique, and /m:row[id='1'] has the same"],
  ])('%j has the app-tag %s and a message', (data, appTag, message) => {
    expect(m.errorsIn(jsonText(data))).toMatchObject([{ appTag, message }]);
  });

  test('a missing choice is named in the error-info (RFC 7950 15.6)', () => {
    expect(m.errorsIn(jsonText({ c: {} }))[0].info).toEqual({ 'missing-choice': 'how' });
  });

  test('are all reported at once', () => {
    expect(m.errorsIn(jsonText({ told: 0, untold: 0, ref: 1, c: {} }))).toHaveLength(4);
  });
});

describe('the accessible tree (RFC 7950 6.4.1)', () => {
  test('shows no state to a constraint on configuration', () => {
    const m = model('leaf busy { config false; type empty; } leaf a { type empty; must "not(../busy)"; }');
    expect(m.errorsIn(jsonText({ a: [null], busy: [null] }), true)).toEqual([]);
  });

  test('asks for no state when configuration is validated', () => {
    expect(model('leaf a { config false; type empty; mandatory true; }').errorsIn('{}')).toEqual([]);
  });

  test('has one dummy without a value for the node whose when is evaluated', () => {
    const m = model(`leaf-list a { when "count(../a) = 1 and . = ''"; type uint8; }`);
    expect(m.errorsIn(jsonText({ a: [1, 2] }))).toEqual([]);
  });

  test('lacks the nodes of a uses while its when is evaluated', () => {
    const m = model('grouping g { leaf a { type uint8; } } container c { uses g { when "not(a)"; } }');
    expect(m.errorsIn(jsonText({ c: { a: 1 } }))).toEqual([]);
  });

  test('is finite even if conditions depend on each other', () => {
    const m = model('leaf a { when "../b"; type empty; } leaf b { when "../a"; type empty; }');
    expect(m.errorsIn(jsonText({ a: [null] })).map(summary)).toEqual(['unknown-element /m:a']);
  });
});
