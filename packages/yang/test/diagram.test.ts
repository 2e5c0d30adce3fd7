import { expect, test } from '@jest/globals';
import { treeDiagram } from '../src/index.ts';
import { load, loadFiles, yang } from './support/modules.ts';

const lines = (schema, name) => treeDiagram(schema, schema.module(name)).split('\n').slice(0, -1);

test('data nodes have their status, flags, options, types and features', () => {
  const schema = load(`
    import ietf-inet-types { prefix inet; }
    feature f; feature g;
    typedef peer-ref { type leafref { path /m:top/m:peer/m:host; } }
    grouping extras { leaf-list tag { type string; } }
    container top {
      presence on;
      list peer {
        key "host port";
        leaf host { type inet:host; }
        leaf port { type uint16; }
        uses extras { if-feature "f or g"; }
        choice mode { mandatory true; leaf fast { type empty; } case slow { if-feature f; anydata how; } }
      }
      leaf best { type leafref { path "../m:peer[m:port = current()/../m:port]/m:host"; } mandatory true; }
      leaf port { type peer-ref; status obsolete; }
    }
    container old { status deprecated; config false; list log { leaf line { type string; } } }`);
  expect(lines(schema, 'm')).toEqual([
    'module: m',
    '  +--rw top!',
    '  |  +--rw peer* [host port]',
    '  |  |  +--rw host   inet:host',
    '  |  |  +--rw port   uint16',
    '  |  |  +--rw tag*   string {f or g}?',
    '  |  |  +--rw (mode)',
    '  |  |     +--:(fast)',
    '  |  |     |  +--rw fast?   empty',
    '  |  |     +--:(slow) {f}?',
    '  |  |        +--rw how?   <anydata>',
    '  |  +--rw best    -> ../peer[m:port = current()/../m:port]/host',
    '  |  o--rw port?   peer-ref',
    '  x--ro old',
    '     x--ro log*',
    '        x--ro line?   string',
  ]);
});

const files = {
  'm.yang': yang(
    'm',
    `import base { prefix b; }
    augment /b:box { leaf size { type leafref { path /b:box/b:name; } } }
    augment /b:box/b:open/b:input { leaf force { type boolean; } }
    notification done { leaf code { type uint8; } }
    rpc run { input { leaf what { type string; } } output { leaf ok { type boolean; } } }
    rpc stop;`,
  ),
  'base.yang': yang('base', 'container box { leaf name { type string; } action open; }'),
};

test('augments, rpcs and notifications have their own sections', () => {
  expect(lines(loadFiles(files), 'm')).toEqual([
    'module: m',
    '',
    '  augment /base:box:',
    '    +--rw size?   -> /b:box/name',
    '  augment /base:box/base:open/base:input:',
    '    +---w force?   boolean',
    '',
    '  rpcs:',
    '    +---x run',
    '    |  +---w input',
    '    |  |  +---w what?   string',
    '    |  +--ro output',
    '    |     +--ro ok?   boolean',
    '    +---x stop',
    '',
    '  notifications:',
    '    +---n done',
    '       +--ro code?   uint8',
  ]);
});

test('what other modules add is drawn in place, with their prefix', () => {
  expect(lines(loadFiles(files), 'base')).toEqual([
    'module: base',
    '  +--rw box',
    '     +--rw name?     string',
    '     +---x open',
    '     |  +---w input',
    '     |     +---w m:force?   boolean',
    '     +--rw m:size?   -> /b:box/name',
  ]);
});
