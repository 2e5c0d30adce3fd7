import { beforeAll, describe, expect, test } from '@jest/globals';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { generateTypeScript, location } from '../src/index.ts';
import { loadFiles, yang } from './support/modules.ts';
import { typeCheck } from './support/type-check.ts';

const leaves = (...names) => names.map((name) => `leaf ${name} { type string; }`).join(' ');

const network = loadFiles({
  'net.yang': yang(
    'net',
    `
  identity medium; identity copper-wire { base medium; }
  container network {
    list port {
      key port-name; ${leaves('port-name')}
      leaf mtu { type uint16; default 1500; }
      leaf octets { type uint64; config false; }
      leaf duplex { type enumeration { enum half; enum full; } }
      leaf-list tag { type uint8; }
      list route { key "prefix metric"; ${leaves('prefix')} leaf metric { type uint32; } }
      notification flap { leaf count { type uint32; } }
      action reset { input { leaf delay { type uint8; mandatory true; } } output { leaf done { type boolean; } } }
    }
  }
  notification alarm { leaf severity { type enumeration { enum minor; enum major; } } }
  notification heartbeat;`,
  ),
});

const awkward = loadFiles(
  {
    'one.yang': yang(
      'one',
      `identity constructor; identity _1st; identity xx-1; identity xx1; feature off;
      container default {
        description "*/ not code /*";
        ${leaves('constructor', 'to-string', '__proto__', '_1st', '_', 'default', 'xx-1', 'xx1', 'xx.1', 'length', 'shared')}
        leaf quoted { type enumeration { enum 'a"b'; enum 'c\\'; } }
        list constructor_ { key "constructor _1st"; ${leaves('constructor', '_1st')} notification delete; }
      }
      container yang; container URL; container object; container _2nd; container await; container one-module;
      container twin { ${leaves('in-a')} } rpc import { input { ${leaves('input')} } }
      leaf top { type boolean; } leaf-list tops { type string; } anydata any; anyxml undefined;
      list keyless { config false; ${leaves('a')} }`,
    ),
    'two.yang': yang(
      'two',
      `import one { prefix one; } container twin { ${leaves('in-b')} } rpc import;
      augment /one:default { leaf shared { type uint8; } }`,
    ),
  },
  { implement: ['one.yang', 'two.yang'] },
);

const right = [
  'const port: m.Port = { portName: "a", mtu: 1, tag: [], route: [] };',
  'declare const port: m.Port; const values: [number, bigint | undefined] = [port.mtu, port.octets];',
  'const path: Path<number> = m.network.port.route.metric;',
  'at(m.network.port.route, { portName: "a" }, { prefix: "p", metric: 1 });',
  'at(m.network.port.tag, { portName: "a" }, 7);',
  'emit(m.alarm, { severity: "major" }); emit(m.flap, { count: 1 }, { portName: "a" }); emit(m.heartbeat, {});',
  'const handler: OperationHandler<m.ResetInput, m.ResetOutput> = { operation: m.reset, invoke: ({ delay }) => ({ done: delay > 0 }) };',
  'const identity: "net:copper-wire" = m.netIdentities.copperWire;',
  'at(odd.oneDefault.constructor_, { oneConstructor: "c", _1st: "f" });',
  'const paths: [Path<string>, Path<number>] = [odd.oneDefault.shared, odd.oneDefault.twoShared];',
  'const twins: Path<string>[] = [odd.twin.inA, odd.twoTwin.inB];',
  'const tops: [Path<boolean>, Path<string>] = [odd.top, odd.tops]; at(odd.tops, "x");',
];

const wrong = [
  ['m.network.port.mut;', "'mut' does not exist"],
  ['declare const port: m.Port; port.name;', "'name' does not exist"],
  ['declare const port: m.Port; port.duplex.length;', "possibly 'undefined'"],
  ['const duplex: m.Port["duplex"] = "quarter";', 'not assignable'],
  ['const writer: Pick<WriterCustomizer<m.Route>, "path"> = { path: m.network.port };', 'not assignable'],
  ['at(m.network.port, { name: "a" });', "'name' does not exist"],
  ['at(m.network.port, { portName: 1 });', "'number' is not assignable"],
  ['at(m.network.port.route, { portName: "a" }, { prefix: "p" });', "'metric' is missing"],
  ['at(m.network.port.route, { portName: "a" });', 'but target requires'],
  ['at(m.network.port.tag, { portName: "a" }, "7");', "'string' is not assignable"],
  ['emit(m.alarm, { severty: "major" });', "'severty' does not exist"],
  ['emit(m.alarm, { severity: "fatal" });', 'not assignable'],
  ['emit(m.flap, { count: 1 });', 'but target requires'],
  ['emit(m.heartbeat, { count: 1 });', 'not assignable'],
  ['odd.twin.inB;', "'inB' does not exist"],
];

const header = `
  import { at, type OperationHandler, type Path, type ProducerContext, type WriterCustomizer } from '@yangcomb/core';
  import * as m from './network.ts';
  import * as odd from './awkward.ts';
  declare const emit: ProducerContext['emit'];`;

describe('the type checker', () => {
  const uses = [...right, ...wrong.map(([code]) => code)];
  let errors;
  beforeAll(() => {
    const sources = Object.fromEntries(uses.map((code, index) => [`${index}.ts`, `${header}\n${code}`]));
    errors = typeCheck({ 'network.ts': network, 'awkward.ts': awkward }, sources);
  });
  const errorsOf = (code) => errors[`${uses.indexOf(code)}.ts`];

  test.each(['network.ts', 'awkward.ts'])('accepts %s', (file) => expect(errors[file]).toEqual([]));
  test.each(right)('accepts %s', (code) => expect(errorsOf(code)).toEqual([]));
  test.each(wrong)('refuses %s', (code, error) => expect(errorsOf(code)).toEqual([expect.stringContaining(error)]));
});

describe('awkward names', () => {
  let model;
  beforeAll(async () => {
    const outFile = join(temporaryFolder({ 'package.json': '{ "type": "module" }' }), 'model.ts');
    writeFileSync(outFile, generateTypeScript(awkward, { outFile, runtime: '@yangcomb/yang' }));
    model = await import(outFile);
  });
  const nodeOf = (path) => `${path[location].moduleName}:${path[location].name}`;

  test('each get a property that no object inherits', () =>
    expect(Object.fromEntries(Object.entries(model.oneDefault).map(([name, path]) => [name, nodeOf(path)]))).toEqual({
      oneConstructor: 'one:constructor',
      oneToString: 'one:to-string',
      _Proto: 'one:__proto__',
      _1st: 'one:_1st',
      _: 'one:_',
      default: 'one:default',
      xx1: 'one:xx-1',
      oneXx1: 'one:xx1',
      xx1_: 'one:xx.1',
      length: 'one:length',
      shared: 'one:shared',
      twoShared: 'two:shared',
      quoted: 'one:quoted',
      constructor_: 'one:constructor_',
    }));

  test('each get an export', () => {
    const { oneYang, url, _2nd, oneAwait, twin, twoTwin, oneImport, twoImport } = model;
    expect([oneYang, url, _2nd, oneAwait, twin, twoTwin, oneImport, twoImport].map(nodeOf).join(' ')).toBe(
      'one:yang one:URL one:_2nd one:await one:twin two:twin one:import two:import',
    );
    expect(Object.values(model.oneIdentities)).toEqual(['one:constructor', 'one:_1st', 'one:xx-1', 'one:xx1']);
  });

  test("a module's constant leads to its file", () =>
    expect(readFileSync(model.twoModule.file, 'utf8')).toMatch(/^module two /));
});
