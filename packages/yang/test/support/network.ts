import { compileXPath } from '../../src/xpath/compile.ts';
import { loadFiles, yang } from './modules.ts';
import { PlainNode } from './plain-node.ts';

const files = {
  'net.yang': yang(
    'net',
    `import kinds { prefix k; }
    identity local { base k:ethernet; }
    container net {
      leaf host { type string; }
      leaf blank { type string; }
      list port {
        key name;
        leaf name { type string; }
        leaf kind { type identityref { base k:kind; } }
        leaf mtu { type uint16; }
        leaf-list vlan { type uint16; }
      }
      list route {
        key "table to";
        leaf table { type string; }
        leaf to { type string; }
        leaf via { type leafref { path ../../port/name; } }
      }
      list quota { key kind; leaf kind { type identityref { base k:kind; } } leaf limit { type uint8; } }
      leaf-list wanted { type string; }
      leaf level { type enumeration { enum low { value -3; } enum high; } }
      leaf flags { type bits { bit up; bit upper; bit lower; } }
    }
    rpc ping { input { leaf count { type uint8; } } }`,
  ),
  'kinds.yang': yang('kinds', 'identity kind; identity ethernet { base kind; } identity tunnel { base kind; }'),
  'extra.yang': yang('extra', 'import net { prefix n; } augment /n:net { leaf host { type string; } }'),
};

export const schema = loadFiles(files, { implement: Object.keys(files) });

const modules = new Map(Object.entries({ n: 'net', k: 'kinds', x: 'extra' }));

export const scope = {
  schema,
  moduleOf: (prefix) => schema.module(modules.get(prefix ?? 'n') ?? ''),
  defaultModule: schema.module('net'),
};

const data = {
  net: {
    host: 'edge',
    blank: '',
    port: [
      { name: 'a', kind: 'kinds:ethernet', mtu: 1500, vlan: [10, 20] },
      { name: 'b', kind: 'kinds:tunnel', mtu: 9000, vlan: [30] },
      { name: '01', kind: 'net:local' },
    ],
    route: [
      { table: '1', to: 'a', via: 'b' },
      { table: '1', to: 'b', via: 'a' },
      { table: '01', to: 'a', via: 'a' },
    ],
    quota: [
      { kind: 'kinds:ethernet', limit: 4 },
      { kind: 'net:local', limit: 5 },
    ],
    wanted: ['b', 'a', 'missing'],
    level: 'high',
    flags: 'upper lower',
    'extra:host': 'other',
  },
};

/** The node at an absolute path in a new tree, with nothing read so far. */
export function nodeAt(path) {
  const [node] = compileXPath(path, scope).evaluate(new PlainNode(schema, data));
  node.reads.length = 0;
  return node;
}

/** A leaf as its text, and any other node as its name with its keys. */
const show = (node) =>
  node.text() ?? [node.schema.name ?? '/', ...(node.schema.keys ?? []).map((key) => node.data[key.name])].join(' ');

export function evaluate(text, node = nodeAt('/net')) {
  const value = compileXPath(text, scope).evaluate(node);
  return Array.isArray(value) ? value.map(show) : value;
}

export function readsOf(text, node = nodeAt('/net')) {
  evaluate(text, node);
  return node.reads;
}
