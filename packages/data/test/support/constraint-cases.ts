// Each case is a title, a document, and the errors in it. The interop test puts the same cases to yanglint.
const must = (path) => `operation-failed must-violation ${path}`;
const dangling = (path) => `data-missing instance-required ${path}`;
const unknown = (path) => `unknown-element ${path}`;
const missing = (path) => `missing-element ${path}`;
const notUnique = (path) => `operation-failed data-not-unique ${path}`;
const tooFew = (path) => `operation-failed too-few-elements ${path}`;
const tooMany = (path) => `operation-failed too-many-elements ${path}`;
const noChoice = (path) => `data-missing missing-choice ${path}`;

const ports = [
  { name: 'a', vlan: 1, address: [{ ip: 'a1' }, { ip: 'a2' }] },
  { name: 'b', address: [{ ip: 'b1' }] },
];
const portList = `
  list port {
    key name;
    leaf name { type string; }
    leaf vlan { type uint8; default 9; }
    list address { key ip; leaf ip { type string; } }
  }`;

export const constraintCases = [
  {
    title: 'must (RFC 7950 7.5.3)',
    yang: `
      leaf low { type uint8; default 1; }
      leaf high { type uint8; default 10; must ". > ../low"; }
      leaf-list even { type uint8; must ". mod 2 = 0"; }
      leaf tagged { type uint8; must ". != 0" { error-message "Zero is reserved."; error-app-tag reserved; } must ". < 9"; }
      leaf strict { type empty; }
      container implied { must "not(../strict) or owner"; leaf owner { type string; } }
      container present { presence on; must "owner"; leaf owner { type string; } }
      list step {
        key id; ordered-by user;
        must "not(last) or id = ../step[last()]/id";
        leaf id { type uint8; } leaf last { type empty; }
      }`,
    cases: [
      ['holds for the defaults', {}],
      ['holds for what is set', { low: 20, high: 21 }],
      ['fails for what is set', { low: 5, high: 5 }, must('/m:high')],
      ['sees a default', { high: 1 }, must('/m:high')],
      ['is checked on a default', { low: 10 }, must('/m:high')],
      ['holds for each entry of a leaf-list', { even: [2, 4] }],
      ['fails for each entry by itself', { even: [1, 2, 3] }, must("/m:even[.='1']"), must("/m:even[.='3']")],
      ['gives its error-app-tag', { tagged: 0 }, 'operation-failed reserved /m:tagged'],
      ['may be one of several', { tagged: 9 }, must('/m:tagged')],
      ['is checked on a container without presence that is not set', { strict: [null] }, must('/m:implied')],
      ['holds for such a container once it is filled', { strict: [null], implied: { owner: 'x' } }],
      ['is checked on an empty presence container', { present: {} }, must('/m:present')],
      ["sees the user's order", { step: [{ id: 2 }, { id: 1, last: [null] }] }],
      ['fails in another order', { step: [{ id: 1, last: [null] }, { id: 2 }] }, must("/m:step[id='1']")],
    ],
  },
  {
    title: 'the functions of YANG (RFC 7950 10)',
    yang: `
      identity medium; identity copper { base medium; } identity twisted { base copper; } identity glass { base medium; }
      ${portList}
      leaf below { type identityref { base medium; } must "derived-from(., 'copper')"; }
      leaf within { type identityref { base medium; } must "derived-from-or-self(., 'm:copper')"; }
      leaf equal { type identityref { base medium; } must ". = 'm:glass'"; }
      leaf level { type enumeration { enum low { value 1; } enum high { value 7; } } must "enum-value(.) > 5"; }
      leaf flags { type bits { bit up; bit fast; } must "bit-is-set(., 'up')"; }
      leaf code { type string; must "re-match(., '[a-z]+')"; }
      leaf native { type leafref { path "/port/name"; } must "deref(.)/../vlan = 1"; }
      leaf named { type string; must "/port[name = current()]/vlan = 9"; }`,
    cases: [
      ['derived-from accepts a descendant', { below: 'm:twisted' }],
      ['derived-from refuses the identity itself', { below: 'm:copper' }, must('/m:below')],
      ['derived-from-or-self accepts it', { within: 'm:copper' }],
      ['derived-from-or-self refuses a sibling', { within: 'm:glass' }, must('/m:within')],
      ['an identity equals its name', { equal: 'glass' }],
      ['an identity equals no other name', { equal: 'copper' }, must('/m:equal')],
      ['enum-value holds', { level: 'high' }],
      ['enum-value fails', { level: 'low' }, must('/m:level')],
      ['bit-is-set holds', { flags: 'fast up' }],
      ['bit-is-set fails', { flags: 'fast' }, must('/m:flags')],
      ['re-match holds', { code: 'abc' }],
      ['re-match is anchored', { code: 'abc1' }, must('/m:code')],
      ['deref reaches the target', { port: ports, native: 'a' }],
      ['deref reaches no other entry', { port: ports, native: 'b' }, must('/m:native')],
      ['current selects an entry', { port: ports, named: 'b' }],
      ['current selects no other', { port: ports, named: 'a' }, must('/m:named')],
    ],
  },
  {
    title: 'when (RFC 7950 7.21.5)',
    yang: `
      grouping pair { leaf left { type uint8; } leaf right { type uint8; } }
      container c {
        leaf mode { type string; default plain; }
        leaf own { when "../mode = 'own'"; type uint8; }
        leaf usual { when "../mode = 'plain'"; type uint8; default 3; }
        leaf chained { when "../usual = 3"; type uint8; }
        leaf needed { when "../mode = 'needed'"; type uint8; mandatory true; }
        list rows { when "../mode = 'rows'"; key id; min-elements 1; leaf id { type uint8; } }
        container box { when "../mode = 'box'"; leaf size { type uint8; mandatory true; } }
        uses pair { when "mode = 'uses'"; }
        choice pick { when "mode = 'choice'"; mandatory true; leaf picked { type uint8; } }
        choice other { case guarded { when "mode = 'case'"; leaf cased { type uint8; } } leaf free { type uint8; } }
      }`,
    others: { n: `import m { prefix m; } augment /m:c { when "m:mode = 'augment'"; leaf added { type uint8; } }` },
    cases: [
      ['allows a leaf', { c: { mode: 'own', own: 1 } }],
      ['rules out a leaf', { c: { own: 1 } }, unknown('/m:c/own')],
      ['sees a default', { c: { usual: 1 } }],
      ['sees a default whose own condition is true', { c: { chained: 1 } }],
      [
        'does not see a default whose own condition is false',
        { c: { mode: 'x', chained: 1 } },
        unknown('/m:c/chained'),
      ],
      ['makes a leaf mandatory only while it is true', { c: { mode: 'needed' } }, missing('/m:c/needed')],
      ['does the same for min-elements', { c: { mode: 'rows' } }, tooFew('/m:c/rows')],
      ['allows a list', { c: { mode: 'rows', rows: [{ id: 1 }] } }],
      ['rules out a list', { c: { rows: [{ id: 1 }] } }, unknown('/m:c/rows')],
      ['guards what a container demands', { c: { mode: 'box' } }, missing('/m:c/box/size')],
      ['rules out a container', { c: { box: { size: 1 } } }, unknown('/m:c/box')],
      ['on uses has the parent as its context', { c: { mode: 'uses', left: 1, right: 2 } }],
      ['on uses guards each node', { c: { left: 1, right: 2 } }, unknown('/m:c/left'), unknown('/m:c/right')],
      ['on a choice allows its cases', { c: { mode: 'choice', picked: 1 } }],
      ['on a choice rules out its cases', { c: { picked: 1 } }, unknown('/m:c/picked')],
      ['on a choice makes it mandatory', { c: { mode: 'choice' } }, noChoice('/m:c')],
      ['on a case allows it', { c: { mode: 'case', cased: 1 } }],
      ['on a case rules it out', { c: { cased: 1 } }, unknown('/m:c/cased')],
      ['on a case leaves the others alone', { c: { free: 1 } }],
      ['on an augment has the target as its context', { c: { mode: 'augment', 'n:added': 1 } }],
      ['on an augment rules out its nodes', { c: { 'n:added': 1 } }, unknown('/m:c/n:added')],
    ],
  },
  {
    title: 'unique (RFC 7950 7.8.3)',
    yang: `
      list site {
        key name; leaf name { type string; }
        list server {
          key id; unique "ip tcp/port"; unique "alias";
          leaf id { type uint8; } leaf ip { type string; } leaf alias { type decimal64 { fraction-digits 2; } }
          container tcp { leaf port { type uint16; default 80; } }
        }
      }`,
    cases: [
      ['allows entries that differ in one leaf', [{ ip: 'a' }, { ip: 'a', tcp: { port: 81 } }]],
      [
        'refuses the same values',
        [
          { ip: 'a', tcp: { port: 1 } },
          { ip: 'a', tcp: { port: 1 } },
        ],
        1,
      ],
      ['counts a default against a value', [{ ip: 'a' }, { ip: 'a', tcp: { port: 80 } }], 1],
      ['counts a default against a default', [{ ip: 'a' }, { ip: 'b' }, { ip: 'a' }], 2],
      ['skips entries that lack a leaf', [{ tcp: { port: 1 } }, { tcp: { port: 1 } }]],
      ['compares canonical values', [{ alias: '1.5' }, { alias: '1.50' }], 1],
      ['keeps its statements apart', [{ ip: '1.5' }, { alias: '1.5' }]],
      ['names each entry too many', [{ ip: 'a' }, { ip: 'a' }, { ip: 'a' }], 1, 2],
    ]
      .map(([title, servers, ...ids]) => [
        title,
        { site: [{ name: 's', server: servers.map((server, id) => ({ id, ...server })) }] },
        ...ids.map((id) => notUnique(`/m:site[name='s']/server[id='${id}']`)),
      ])
      .concat([
        ['holds within one parent', { site: ['s', 't'].map((name) => ({ name, server: [{ id: 1, ip: 'a' }] })) }],
      ]),
  },
  {
    title: 'min-elements and max-elements (RFC 7950 7.7.5, 7.7.6)',
    yang: `
      container a { presence on; leaf-list tag { type uint8; min-elements 2; max-elements 3; } }
      container b { presence on; container inner { list row { key id; min-elements 1; max-elements 1; leaf id { type uint8; } } } }
      choice how { case many { leaf label { type string; } leaf-list item { type uint8; min-elements 1; } } leaf none { type empty; } }`,
    cases: [
      ['accept the minimum', { a: { tag: [1, 2] } }],
      ['accept the maximum', { a: { tag: [1, 2, 3] } }],
      ['refuse one too few', { a: { tag: [1] } }, tooFew('/m:a/tag')],
      ['refuse none', { a: {} }, tooFew('/m:a/tag')],
      ['refuse one too many', { a: { tag: [1, 2, 3, 4] } }, tooMany('/m:a/tag')],
      ['apply through a container without presence', { b: {} }, tooFew('/m:b/inner/row')],
      ['count the entries of a list', { b: { inner: { row: [{ id: 1 }, { id: 2 }] } } }, tooMany('/m:b/inner/row')],
      ['apply in a case that has data', { label: 'x' }, tooFew('/m:item')],
      ['do not apply in another case', { none: [null] }],
    ],
  },
  {
    title: 'leafref (RFC 7950 9.9)',
    yang: `
      ${portList}
      list route { key "table id"; leaf table { type string; } leaf id { type uint8; } }
      leaf-list colour { type string; default red; }
      leaf by-key { type leafref { path "/port/name"; } }
      leaf by-leaf { type leafref { path "../port/vlan"; } }
      leaf by-part { type leafref { path "/route/id"; } }
      leaf anywhere { type leafref { path "/port/address/ip"; } }
      leaf narrowed { type leafref { path "/port[name = current()/../by-key]/address/ip"; } }
      leaf table { type string; }
      leaf in-table { type leafref { path "/route[table = current()/../table]/id"; } }
      leaf chained { type leafref { path "../by-key"; } }
      leaf shade { type leafref { path "/colour"; } }
      leaf loose { type leafref { path "/port/vlan"; require-instance false; } }
      leaf-list several { type leafref { path "/port/name"; } }
      leaf either { type union { type leafref { path "/port/name"; } type enumeration { enum any; } } }
      leaf two { type union { type leafref { path "/port/name"; } type leafref { path "/colour"; } } }
      container usual { presence on; leaf port { type leafref { path "/port/name"; } default a; } }
      list keyed { key port; leaf port { type leafref { path "/port/name"; } } }`,
    cases: [
      ['finds a key', { 'by-key': 'a' }],
      ['misses a key', { 'by-key': 'c' }, dangling('/m:by-key')],
      ['finds a leaf that is no key', { 'by-leaf': 1 }],
      ['finds a default', { 'by-leaf': 9 }],
      ['misses a leaf that is no key', { 'by-leaf': 2 }, dangling('/m:by-leaf')],
      ['finds one of two keys', { 'by-part': 7 }],
      ['misses one of two keys', { 'by-part': 6 }, dangling('/m:by-part')],
      ['searches nested lists', { anywhere: 'b1' }],
      ['misses in nested lists', { anywhere: 'c1' }, dangling('/m:anywhere')],
      ['follows a predicate', { 'by-key': 'a', narrowed: 'a2' }],
      ['looks nowhere else', { 'by-key': 'a', narrowed: 'b1' }, dangling('/m:narrowed')],
      ["finds nothing without the predicate's leaf", { narrowed: 'a1' }, dangling('/m:narrowed')],
      ['combines a predicate with the other key', { table: 'main', 'in-table': 7 }],
      ['needs both keys to fit', { table: 'main', 'in-table': 8 }, dangling('/m:in-table')],
      ['refers to a leafref', { 'by-key': 'a', chained: 'a' }],
      ['needs the value of that leafref', { 'by-key': 'a', chained: 'b' }, dangling('/m:chained')],
      ['finds an entry of a leaf-list', { colour: ['blue'], shade: 'blue' }],
      ['finds the default of a leaf-list', { shade: 'red' }],
      ['misses that default once there are entries', { colour: ['blue'], shade: 'red' }, dangling('/m:shade')],
      ['needs no target with require-instance false', { loose: 2 }],
      ["still has its target's type then", { loose: 256 }, 'invalid-value /m:loose'],
      ['holds for each entry of a leaf-list', { several: ['a', 'b'] }],
      ['fails for each entry by itself', { several: ['a', 'c'] }, dangling("/m:several[.='c']")],
      ['holds in a union', { either: 'a' }],
      ['yields to a later member of a union', { either: 'any' }],
      ['fails if no member of a union holds', { either: 'c' }, dangling('/m:either')],
      ['yields to a second leafref', { colour: ['blue'], two: 'blue' }],
      ['fails if neither leafref holds', { two: 'blue' }, dangling('/m:two')],
      ['holds for a default', { usual: {} }],
      ['is checked on a default', { port: [ports[1]], usual: {} }, dangling('/m:usual/port')],
      ['is checked on a key', { keyed: [{ port: 'a' }, { port: 'c' }] }, dangling("/m:keyed[port='c']/port")],
    ].map(([title, data, ...errors]) => [
      title,
      {
        port: ports,
        route: [
          { table: 'main', id: 7 },
          { table: 'other', id: 8 },
        ],
        ...data,
      },
      ...errors,
    ]),
  },
  {
    title: 'instance-identifier (RFC 7950 9.13)',
    yang: `
      ${portList}
      leaf-list tag { type uint8; }
      container lamp { presence on; }
      leaf strict { type instance-identifier; }
      leaf loose { type instance-identifier { require-instance false; } }`,
    others: { n: `import m { prefix m; } augment /m:port { leaf speed { type uint8; } }` },
    cases: [
      ['finds an entry', { strict: "/m:port[name='a']" }],
      ['finds a nested leaf', { strict: '/m:port[name="a"]/address[ip="a2"]/ip' }],
      ['finds a default', { strict: "/m:port[name='b']/vlan" }],
      ['finds an entry of a leaf-list', { tag: [5], strict: "/m:tag[.='5']" }],
      ['finds a node of another module', { port: [{ name: 'a', 'n:speed': 1 }], strict: "/m:port[name='a']/n:speed" }],
      ['finds a presence container', { lamp: {}, strict: '/m:lamp' }],
      ['misses a presence container', { strict: '/m:lamp' }, dangling('/m:strict')],
      ['misses an entry', { strict: "/m:port[name='c']" }, dangling('/m:strict')],
      ['misses an entry of a leaf-list', { tag: [5], strict: "/m:tag[.='6']" }, dangling('/m:strict')],
      ['needs no target with require-instance false', { loose: "/m:port[name='c']" }],
      ['needs a node of the schema', { loose: '/m:nothing' }, 'invalid-value /m:loose'],
      ['needs the keys of a list', { loose: '/m:port/vlan' }, 'invalid-value /m:loose'],
      ['needs the module at the top', { loose: '/lamp' }, 'invalid-value /m:loose'],
      ['needs a key of the right type', { loose: "/m:tag[.='x']" }, 'invalid-value /m:loose'],
    ].map(([title, data, ...errors]) => [title, { port: ports, ...data }, ...errors]),
  },
  {
    title: 'mandatory (RFC 7950 7.6.5)',
    yang: `
      container top { leaf name { type string; mandatory true; } }
      container optional { presence on; container inner { leaf id { type uint8; mandatory true; } } }
      list row { key id; leaf id { type uint8; } leaf flag { type empty; mandatory true; } }
      container blob { presence on; anydata content { mandatory true; } }`,
    cases: [
      ['is met by a value, even an empty one', { top: { name: '' } }],
      ['applies to the empty datastore', {}, missing('/m:top/name')],
      ['applies in an empty container', { top: {} }, missing('/m:top/name')],
      ['applies below a presence container', { top: { name: 'x' }, optional: {} }, missing('/m:optional/inner/id')],
      [
        'applies to each entry',
        { top: { name: 'x' }, row: [{ id: 1, flag: [null] }, { id: 2 }] },
        missing("/m:row[id='2']/flag"),
      ],
      ['applies to anydata', { top: { name: 'x' }, blob: {} }, missing('/m:blob/content')],
    ],
  },
  {
    title: 'choice (RFC 7950 7.9)',
    yang: `
      container link {
        presence on;
        choice transport {
          mandatory true;
          case tcp {
            leaf port { type uint16; mandatory true; }
            choice auth { mandatory true; leaf password { type string; } leaf key { type string; } }
          }
          leaf-list peers { type string; }
          container serial { leaf baud { type uint32; } }
          container loop { presence on; }
        }
      }
      container timer {
        choice kind {
          default periodic;
          case periodic { leaf interval { type uint8; default 30; } }
          case daily { leaf hour { type uint8; default 2; } leaf minute { type uint8; } }
        }
        leaf wants-interval { type empty; must "../interval = 30"; }
        leaf wants-hour { type empty; must "../hour = 2"; }
      }`,
    cases: [
      ['is met by a whole case', { link: { port: 1, key: 'k' } }],
      ['is met by a leaf-list', { link: { peers: ['a'] } }],
      ['is met by an empty presence container', { link: { loop: {} } }],
      ['is met by a container with data', { link: { serial: { baud: 1 } } }],
      ['is not met by an empty container without presence', { link: { serial: {} } }, noChoice('/m:link')],
      ['may be mandatory', { link: {} }, noChoice('/m:link')],
      ['may be mandatory inside a case', { link: { port: 1 } }, noChoice('/m:link')],
      ['demands the mandatory leaves of the case with data', { link: { key: 'k' } }, missing('/m:link/port')],
      ['allows one case only', { link: { peers: ['a'], loop: {} } }, 'bad-element /m:link/loop'],
      ['allows one nested case only', { link: { port: 1, password: 'p', key: 'k' } }, 'bad-element /m:link/key'],
      ["uses the default case's defaults", { timer: { 'wants-interval': [null] } }],
      ["does not use another case's", { timer: { 'wants-hour': [null] } }, must('/m:timer/wants-hour')],
      ['uses the defaults of the case with data', { timer: { minute: 1, 'wants-hour': [null] } }],
      [
        "then drops the default case's",
        { timer: { minute: 1, 'wants-interval': [null] } },
        must('/m:timer/wants-interval'),
      ],
    ],
  },
];

export const stateCases = {
  title: 'state (RFC 7950 8.1)',
  yang: `
    list port {
      key name;
      leaf name { type string; }
      leaf status { config false; type string; mandatory true; }
      leaf-list sample { config false; type uint8; max-elements 3; must ". < 100"; }
      leaf lower { config false; type leafref { path "/port/name"; } }
      leaf speed { config false; when "../status = 'up'"; type uint8; }
      list event { config false; unique at; leaf at { type uint8; } }
    }`,
  cases: [
    ['may refer to configuration, and depend on state', { status: 'up', lower: 'a', speed: 1 }],
    ['may repeat in a leaf-list', { status: 'up', sample: [2, 1, 2] }],
    ['may repeat in a list without keys', { status: 'up', event: [{}, {}, { at: 1 }] }],
    ['may be mandatory', {}, missing("/m:port[name='a']/status")],
    ['obeys max-elements', { status: 'up', sample: [1, 1, 1, 1] }, tooMany("/m:port[name='a']/sample")],
    ['obeys must', { status: 'up', sample: [1, 100] }, must("/m:port[name='a']/sample[.='100']")],
    ['obeys leafrefs', { status: 'up', lower: 'b' }, dangling("/m:port[name='a']/lower")],
    ['obeys when', { status: 'down', speed: 1 }, unknown("/m:port[name='a']/speed")],
    ['obeys unique', { status: 'up', event: [{ at: 1 }, { at: 1 }] }, notUnique("/m:port[name='a']/event[2]")],
  ].map(([title, data, ...errors]) => [title, { port: [{ name: 'a', ...data }] }, ...errors]),
};
