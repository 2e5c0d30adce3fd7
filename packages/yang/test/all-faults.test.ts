import { describe, expect, test } from '@jest/globals';
import { basename } from 'node:path';
import { errorOf, load, loadFiles, yang } from './support/modules.ts';

const lines = (...each) => `\n${each.join('\n')}`;

/** Loads every file, and expects one fault on each line that ends with `// a part of the message`, and no other. */
function expectMarkedFaults(files, options) {
  const error = errorOf(() => loadFiles(files, { implement: Object.keys(files), ...options }));
  const found = [error, ...error.others].map(({ location, reason }) => [
    basename(location.file),
    location.line,
    reason,
  ]);
  const marked = Object.entries(files).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const [, reason] = line.split(' // ');
      return reason ? [[file, index + 1, expect.stringContaining(reason)]] : [];
    }),
  );
  expect(found).toEqual(marked);
}

const expectMarked = (...body) => expectMarkedFaults({ 'm.yang': yang('m', lines(...body)) });

describe('every independent fault is reported, by file and line', () => {
  test('of the grammar', () =>
    expectMarked(
      'contaner c; // not a statement',
      'leaf a; // needs a "type"',
      'leaf b { type string; config maybe; } // true or false',
      'container d { leaf 1st { type string; } } // an identifier',
    ));

  test('of escapes', () =>
    expectMarked(String.raw`description "\d"; // not an escape`, String.raw`reference "\w"; // not an escape`));

  test('of every later kind', () =>
    expectMarked(
      'identity i { base nothing; } // identity "nothing"',
      'leaf a { type nothing; } // typedef "nothing"',
      'leaf b { type uint8 { range 0..300; } } // goes beyond',
      'leaf c { type uint8; default 300; } // does not fit',
      'leaf d { type leafref { path /nowhere; } } // no node "nowhere"',
      'leaf e { type string; must "1 +"; } // must:',
      'leaf f { type string; when "("; } // when:',
      'list g { key id; leaf name { type string; } } // no key leaf "id"',
      'list h { leaf name { type string; } } // needs a key',
      'augment /gone { leaf x { type string; } } // no node "gone"',
      'augment /lost { leaf y { type string; } } // no node "lost"',
      'deviation /absent { deviate not-supported; } // no node "absent"',
      'container j { if-feature off; } // feature "off"',
      'container k { m:note; } // extension "note"',
      'container k; // already taken',
      'choice l { default z; leaf v { type string; } } // no case "z"',
      'typedef unused { type string { pattern "["; } } // regular expression',
    ));

  test('of each file, however far it gets', () =>
    expectMarkedFaults({
      'a.yang': yang('a', lines('leaf a { type string } // expected ";"')),
      'b.yang': yang('b', lines('leaf b; // needs a "type"')),
      'c.yang': yang('c', lines('import x { prefix x; } // module "x"', 'import y { prefix y; } // module "y"')),
      'd.yang': yang('d', lines('leaf d { type int; } // typedef "int"')),
    }));
});

describe('what only follows from a fault is not reported', () => {
  test('a misspelt statement is not missing too', () => expectMarked('leaf a { typ string; } // not a statement'));

  test('a missing yang-version is one fault', () =>
    expectMarkedFaults({
      'm.yang': lines('module m { namespace urn:m; prefix m;', 'anydata a; // yang-version', 'anydata b; }'),
    }));

  test('a typedef or a grouping is at fault once, whatever uses it', () =>
    expectMarked(
      'typedef t { type int8 { range 0..999; } } // goes beyond',
      'typedef u { type int8; default x; } // does not fit',
      'typedef r { type leafref { path /nowhere; } } // no node',
      'grouping g { leaf z { type string; must "("; } } // must:',
      'container c { uses g; leaf a { type t; default 500; } leaf b { type u; } leaf c { type r; } }',
      'container d { uses g; leaf a { type leafref { path /c/a; } } leaf b { type u; } leaf e { type r; } }',
      `leaf i { type instance-identifier; default "/m:l[m:k='1']"; } list l { key k; leaf k { type t; } }`,
    ));

  test('the nodes of an unknown grouping are not missed', () =>
    expectMarked(
      'list l { key k; unique u;',
      '  uses gone; } // grouping "gone"',
      'leaf a { type leafref { path /l/k; } } augment /l/c { leaf b { type string; } }',
    ));

  test('nor are those of an augment without a target', () =>
    expectMarked(
      'container c; augment /c/added { leaf b { type string; } }',
      'augment /see { container added { leaf a { type string; } } } // no node "see"',
      'leaf r { type leafref { path /c/added/a; } }',
    ));

  test('nor is an identity whose base is unknown', () =>
    expectMarked(
      'identity root; identity j { base i; } leaf a { type identityref { base root; } default j; }',
      'identity i { base rot; } // identity "rot"',
    ));

  test('a module is not judged without its imports', () =>
    expectMarkedFaults(
      {
        'a.yang': yang('a', lines('feature f; typedef t; // needs a "type"')),
        'b.yang': yang('b', 'import a { prefix a; } typedef u { type a:t; }'),
        'c.yang': yang('c', 'import a { prefix a; } import b { prefix b; } leaf c { type b:u; }'),
      },
      { features: ['a:f'] },
    ));
});

describe('a condition that names a node which does not exist', () => {
  function warningsOf(body) {
    const warnings = [];
    load(body, { onWarning: (message) => warnings.push(basename(message)) });
    return warnings;
  }
  const around = (condition) =>
    `list l { key k; leaf k { type string; } } container c { leaf b { type string; } leaf a { type string; ${condition} } }`;

  test.each([
    ['must "../x";', 'must: there is no node "x"'],
    ['when "b = 1";', 'when: there is no node "b"'],
    ['must "count(/m:c/m:x) > 0";', 'must: there is no node "m:x"'],
    ['must "/l[x = 1]";', 'must: there is no node "x"'],
    ['must "/l[k = current()/../x]";', 'must: there is no node "x"'],
  ])('%s gets a warning', (condition, warning) =>
    expect(warningsOf(around(condition))).toEqual([`m.yang:1: warning: ${warning}`]),
  );

  test.each([
    around('must "../b and . != /l[k = current()/../b]/k and ../* and //k and deref(.)/../y";'),
    'container c { leaf b { type string; } choice h { when "b"; leaf a { type string; when "../b"; } } }',
    'container c { leaf b { type string; } } augment /c { when "b"; leaf a { type string; } }',
    'container c; rpc r { input { must "a"; leaf a { type string; must "/r/a and ../../c"; } } }',
  ])('is not seen in %s', (body) => expect(warningsOf(body)).toEqual([]));
});
