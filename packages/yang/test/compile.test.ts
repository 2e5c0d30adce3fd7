import { describe, expect, test } from '@jest/globals';
import { schemaPath } from '../src/index.ts';
import { find, load, loadFiles, submodule, yang } from './support/modules.ts';

const names = (nodes) => nodes.map(({ name }) => name);
const texts = (constraints) => constraints.map(({ xpath }) => xpath.text);
const implemented = (schema) => names(schema.modules.filter((module) => module.implemented)).sort();

/** Loads the first of some modules, each given as its name and its body. */
const loadModules = (bodies, options) =>
  loadFiles(
    Object.fromEntries(Object.entries(bodies).map(([name, body]) => [`${name}.yang`, yang(name, body)])),
    options,
  );

describe('modules', () => {
  test('submodules see each other, and have their own prefixes', () => {
    const schema = loadFiles({
      'm.yang': yang('m', 'include s; include t; typedef port { type uint16; }'),
      's.yang': submodule('s', 'm', 'include t; container c { uses g; }'),
      't.yang': submodule('t', 'm', 'include s; grouping g { leaf a { type own:port; } }').replace(
        'prefix m',
        'prefix own',
      ),
    });
    expect(find(schema, 'c/a')).toMatchObject({ qualifiedName: 'm:a', type: { typedefs: ['m:port'] } });
    expect(names(schema.module('m').submodules)).toEqual(['s', 't']);
  });

  const revisions = {
    'm.yang': yang(
      'm',
      `import lib { prefix old; revision-date 2001-01-01; } import lib { prefix new; }
      leaf a { type old:t; } leaf b { type new:t; } augment /old:box { leaf c { type empty; } }`,
    ),
    'lib@2001-01-01.yang': yang('lib', 'revision 2001-01-01; typedef t { type int8; } container box;'),
    'lib@2002-01-01.yang': yang('lib', 'revision 2002-01-01; typedef t { type int16; } container box;'),
  };

  test('revisions lend their definitions side by side, and the newest is implemented', () => {
    const schema = loadFiles(revisions);
    expect([find(schema, 'a').type.kind, find(schema, 'b').type.kind]).toEqual(['int8', 'int16']);
    expect(find(schema, 'box/c').parent.module.revision).toBe('2002-01-01');
  });

  test('a revision that is asked for is the one implemented', () => {
    const schema = loadFiles(revisions, { implement: ['m.yang', 'lib@2001-01-01.yang'] });
    expect(find(schema, 'box').module.revision).toBe('2001-01-01');
    expect(() => loadFiles(revisions, { implement: Object.keys(revisions) })).toThrow('only one revision of "lib"');
  });

  test.each([
    ['an import alone', '', ['m']],
    ['a must', 'container c { must /o:a; }', ['m']],
    ['a leafref', 'leaf r { type leafref { path /o:a/o:b; } }', ['m', 'o']],
    ['an augment', 'augment /o:a { container c; }', ['m', 'o']],
    ['a deviation', 'deviation /o:a/o:b { deviate not-supported; }', ['m', 'o']],
  ])('the modules that %s implements', (_, body, expected) => {
    const schema = loadModules({ m: `import o { prefix o; } ${body}`, o: 'container a { leaf b { type int8; } }' });
    expect(implemented(schema)).toEqual(expected);
  });

  test('a module that has only definitions is implemented, so that its identities are values', () => {
    expect(implemented(load('import iana-if-type { prefix t; }'))).toEqual(['iana-if-type', 'ietf-yang-types', 'm']);
  });
});

describe('features', () => {
  const body = `feature a; feature b; feature c { if-feature a; }
    container not-a { if-feature "not a"; }
    container a-or-b-and-c { if-feature "a or b and m:c"; }
    container b-and-not-c { if-feature b; if-feature "not (c)"; }`;

  test.each([
    [undefined, ['a-or-b-and-c']],
    [[], ['not-a']],
    [['m:a'], ['a-or-b-and-c']],
    [['m:b'], ['not-a', 'b-and-not-c']],
    [['m:*'], ['a-or-b-and-c']],
  ])('with %j', (features, expected) => expect(names(load(body, { features }).children)).toEqual(expected));

  test('a feature that is not supported stays off, with those that need it', () => {
    const schema = load(body, { supportedFeatures: new Map([['m', ['b', 'c']]]) });
    expect(Object.fromEntries(schema.module('m').features)).toEqual({ a: false, b: true, c: false });
  });

  test.each([
    ['a', 'write module:feature'],
    ['x:a', 'no such module'],
    ['m:z', 'the module has only: a, b, c'],
    ['m:c', 'depends on a feature that is not enabled'],
  ])('selecting %s is refused', (selector, reason) => {
    expect(() => load(body, { features: [selector] })).toThrow(reason);
  });

  test('a feature that is off takes away enums, identities, augments and unique constraints', () => {
    const schema = load(
      `feature f; identity i { if-feature f; }
      list l {
        key k; unique a; unique b;
        leaf k { type enumeration { enum x { if-feature f; } enum y; } }
        leaf a { if-feature f; type int8; } leaf b { type int8; }
        container c { if-feature f; }
      }
      augment /l/c { container d; } augment /l { if-feature f; container e; }`,
      { features: [] },
    );
    expect(names(find(schema, 'l').children)).toEqual(['k', 'b']);
    expect(find(schema, 'l').uniques.map(names)).toEqual([['b']]);
    expect(find(schema, 'l/k').type).toMatchObject({
      disabled: new Set('x'),
      numbers: new Map([
        ['x', 0],
        ['y', 1],
      ]),
    });
    expect(schema.module('m').identities.get('i').enabled).toBe(false);
  });
});

describe('groupings', () => {
  const lib = `typedef t { type int8; }
    grouping g {
      leaf a { type t; default 1; must "1"; }
      leaf-list b { type t; default 1; }
      container c { leaf r { type leafref { path ../../a; } } }
    }`;
  const using = (body) => loadModules({ m: `import lib { prefix lib; } typedef t { type string; } ${body}`, lib });

  test("nodes take the user's namespace, and keep the writer's definitions", () => {
    const schema = using('uses lib:g;');
    expect(find(schema, 'a')).toMatchObject({ qualifiedName: 'm:a', type: { kind: 'int8' } });
    expect(find(schema, 'c/r').type.target).toBe(find(schema, 'a'));
  });

  test('a refine changes one use alone', () => {
    const schema = using(`container plain { uses lib:g; }
      uses lib:g {
        refine a { default 2; must "2"; }
        refine b { default 3; default 4; max-elements 2; }
        refine c { presence p; config false; }
        refine c/r { mandatory true; }
      }`);
    expect([find(schema, 'a').default, texts(find(schema, 'a').musts)]).toEqual([2, ['1', '2']]);
    expect(find(schema, 'b')).toMatchObject({ defaults: [3, 4], maxElements: 2 });
    expect(find(schema, 'c/r')).toMatchObject({ mandatory: true, config: false, parent: { presence: true } });
    expect([find(schema, 'plain/a').default, find(schema, 'plain/c').presence]).toEqual([1, false]);
  });

  test('an augment in a uses may use the same grouping again', () => {
    expect(schemaPath(find(using('uses lib:g { augment c { uses lib:g; } }'), 'c/c/r'))).toBe('/m:c/c/r');
  });

  test('the nodes of one uses share its condition', () => {
    const schema = using('uses lib:g { when "x"; }');
    expect(find(schema, 'a').whens).toMatchObject([{ context: 'parent', xpath: { text: 'x' } }]);
    expect(find(schema, 'a').whens[0]).toBe(find(schema, 'b').whens[0]);
  });
});

describe('the tree', () => {
  test('keys come first among the data children, which are seen through choices', () => {
    const schema = load(`list l {
      key "k j";
      choice c { when "1"; default a; container a { when "2"; } case b { choice d { anyxml e; } } }
      leaf j { type int8; } leaf k { type int8; default 1; }
    }`);
    expect(names(find(schema, 'l').dataChildren)).toEqual(['k', 'j', 'a', 'e']);
    expect(find(schema, 'l/c').defaultCase).toBe(find(schema, 'l/c/a'));
    expect(texts(find(schema, 'l/c/a/a').whens)).toEqual(['1', '2']);
    expect(names(find(schema, 'l').dataChild('m', 'e').cases)).toEqual(['b', 'e']);
    expect(find(schema, 'l/k').default).toBeUndefined();
  });

  test('augments apply in any order, and their names do not clash with those of the target', () => {
    const schema = loadModules({
      m: `import o { prefix o; }
        augment /o:c/m:a { leaf b { type int8; } } augment /o:c { container a; }
        augment /o:c/o:how { leaf new { type int8; mandatory true; } }`,
      o: 'container c { container a; choice how; }',
    });
    expect(find(schema, 'c').dataChildren.map(schemaPath)).toEqual(['/o:c/a', '/o:c/m:new', '/o:c/m:a']);
    expect(names(find(schema, 'c').dataChild('m', 'a').children)).toEqual(['b']);
  });

  test('config and status pass down', () => {
    const schema = load(
      'container c { config false; status deprecated; container d; container e { status obsolete; } }',
    );
    expect(find(schema, 'c').children).toMatchObject([{ config: false, status: 'deprecated' }, { status: 'obsolete' }]);
  });

  test('defaults and units come from the nearest typedef, and may be hexadecimal or octal', () => {
    const schema = load(`typedef t { type uint8; default 0x10; units s; } typedef u { type t; units ms; }
      leaf a { type u; } leaf b { type u; default 010; } leaf c { type u; mandatory true; }
      list l { key k; leaf k { type u { range 1..2; } } }`);
    expect(['a', 'b', 'c', 'l/k'].map((path) => find(schema, path).default)).toEqual([16, 8, undefined, undefined]);
    expect(find(schema, 'a').units).toBe('ms');
  });

  test('names that JavaScript objects have are ordinary', () => {
    const schema = load('typedef toString { type int8; } container __proto__ { leaf constructor { type toString; } }');
    expect(schema.dataChild('m', '__proto__').dataChild('m', 'constructor').type.kind).toBe('int8');
  });
});

describe('deviations', () => {
  const o = `container c {
    leaf a { type int8; default 1; units s; must "1"; must "2"; }
    list l { key k; unique u; leaf k { type int8; } leaf u { type int8; } leaf v { type int8; } }
  }`;
  const deviated = (body) =>
    find(loadModules({ m: `import o { prefix o; } typedef t { type string; } ${body}`, o }), 'c');

  test('add, replace and delete change properties, with names resolved where they are written', () => {
    const c = deviated(`
      deviation /o:c/o:a { deviate replace { type t; default x; } deviate delete { units s; must "1"; } }
      deviation /o:c/o:l { deviate add { unique o:v; max-elements 4; config false; } }`);
    expect(find(c, 'a')).toMatchObject({ default: 'x', units: undefined, type: { typedefs: ['m:t'] } });
    expect(texts(find(c, 'a').musts)).toEqual(['2']);
    expect(find(c, 'l')).toMatchObject({ maxElements: 4, config: false, uniques: [[{ name: 'u' }], [{ name: 'v' }]] });
  });

  test('not-supported removes a node, and the unique constraint on it', () => {
    const list = find(deviated('deviation /o:c/o:l/o:u { deviate not-supported; }'), 'l');
    expect([names(list.children), list.uniques]).toEqual([['k', 'v'], []]);
  });

  test('a node inside a removed one may be deviated too', () => {
    const c = deviated(
      'deviation /o:c/o:l { deviate not-supported; } deviation /o:c/o:l/o:v { deviate add { units s; } }',
    );
    expect(names(c.children)).toEqual(['a']);
  });
});

describe('extensions', () => {
  const uses = ({ extensions }) => extensions.map(({ module, name, argument }) => [module, name, argument]);
  const schema = loadModules({
    m: `import x { prefix p; } p:note top { anything goes; }
      grouping g { container c { p:note own; } } uses g { p:secret; refine c { p:note refined; } }`,
    x: 'extension note { argument text; } extension secret;',
  });

  test('are kept on the module, with their statements', () => {
    expect(uses(schema.module('m'))).toEqual([['x', 'note', 'top']]);
    expect(schema.module('m').extensions[0].statement.children[0].keyword).toBe('anything');
  });

  test('reach a node from its refine and its uses', () => {
    expect(uses(find(schema, 'c'))).toEqual([
      ['x', 'note', 'own'],
      ['x', 'note', 'refined'],
      ['x', 'secret', undefined],
    ]);
  });
});

describe('operations and notifications', () => {
  const reference = (name, path) => `leaf ${name} { type leafref { path "${path}"; } }`;
  const schema = load(`
    rpc bare; augment /bare/output { leaf done { type empty; } }
    rpc run { input { leaf a { type int8; config true; } container c { ${reference('r', '/run/a')} } } }
    notification event { leaf a { type int8; } ${reference('r', '/m:event/m:a')} }
    list l {
      key k; leaf k { type int8; }
      action go { output { leaf a { type int8; } ${reference('key', '../../k')} ${reference('r', '/l/go/a')} } }
    }`);

  test('an operation always has an input and an output, and nothing in it is configuration', () => {
    expect(names(find(schema, 'bare').children)).toEqual(['input', 'output']);
    expect(names(find(schema, 'bare/output').dataChildren)).toEqual(['done']);
    expect(find(schema, 'run/input/a').config).toBe(false);
    expect(names(schema.dataChildren)).toEqual(['l']);
  });

  test.each([
    ['l/go/output/key', 2, 'l/k'],
    ['l/go/output/r', 1, 'l/go/output/a'],
    ['run/input/c/r', 2, 'run/input/a'],
    ['event/r', 1, 'event/a'],
  ])('the leafref %s climbs %i levels to %s', (leaf, up, target) => {
    const { route } = find(schema, leaf).type;
    expect([route.up, ...route.down.map(({ node }) => schemaPath(node))]).toEqual([
      up,
      schemaPath(find(schema, target)),
    ]);
  });
});
