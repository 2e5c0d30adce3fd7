import { submodule, yang } from './modules.ts';

// Each row is a title, the body of the module `m` or all the files, and a part of the message. `»` marks the fault.

const leaf = (name, more = '') => `leaf ${name} { type string; ${more} }`;
const typed = (type, more = '') => `leaf a { type ${type} ${more} }`;
const list = (body) => `list l { key k; ${leaf('k')} ${body} }`;
const unversioned = (text) => text.replace('yang-version 1.1;', '');
const yang10 = (body) => ({ 'm.yang': unversioned(yang('m', body)) });
const withOther = (body, other) => ({
  'm.yang': yang('m', `import o { prefix o; } ${body}`),
  'o.yang': yang('o', other),
});
const deviating = (target, deviate) => withOther(`deviation /o:a { ${deviate} }`, target);

const syntax = [
  ['a missing semicolon', 'leaf a { »type string }', 'expected ";" or "{" after type "string"'],
  ['an unclosed string', '»description "text;', 'never closed'],
  ['an unclosed comment', '»/* text', 'comment is never closed'],
  ['an unclosed block', { 'm.yang': '»module m { namespace urn:m; prefix m;' }, 'never closed'],
  ['text after the module', { 'm.yang': `${yang('m', '')} »leaf a;` }, 'text follows the end'],
  ['an unknown escape', String.raw`»description "\d";`, 'is not an escape'],
  ['a quote in an unquoted string', `»description it's;`, 'a quote stands inside'],
  ['an unquoted string after a plus', '»description "a" + b;', 'a quoted string must follow'],
  ['no module', { 'm.yang': '»container c;' }, 'expected a module or a submodule'],
  ['no namespace', { 'm.yang': '»module m { prefix m; }' }, 'needs a "namespace"'],
  ['an unknown version', { 'm.yang': 'module m { »yang-version 2; namespace urn:m; prefix m; }' }, '1 or 1.1'],
  ['an unknown keyword', '»contaner c;', '"contaner" is not a statement'],
  ['a statement out of place', 'container c { »key a; }', '"key" is not a statement of container "c"'],
  ['a repeated statement', leaf('a', '»type int8;'), 'a second "type"'],
  ['a leaf without a type', '»leaf a;', 'needs a "type"'],
  ['a missing argument', '»container;', 'needs an argument'],
  ['an argument too many', `rpc r { »input i { ${leaf('a')} } }`, 'takes no argument'],
  ['a bad identifier', '»container 1st;', 'expected an identifier'],
  ['a bad boolean', leaf('a', '»config yes;'), 'true or false'],
  ['a bad date', '»revision 2020-13-01;', 'YYYY-MM-DD'],
  ['max-elements 0', list('»max-elements 0;'), 'a positive whole number'],
  ['an action in YANG 1.0', yang10('container c { »action a; }'), 'needs yang-version 1.1'],
  ['anydata in YANG 1.0', yang10('»anydata a;'), 'needs yang-version 1.1'],
];

const linkage = [
  ['a missing import', '»import gone { prefix g; }', 'cannot find module "gone"; searched '],
  ['a missing revision', withOther('»import o { prefix p; revision-date 2001-01-01; }', ''), 'revision 2001-01-01'],
  ['a missing include', '»include gone;', 'cannot find submodule "gone"'],
  ['an import of itself', '»import m { prefix n; }', 'import cycle: m -> m'],
  ['an import cycle', withOther('', '»import m { prefix m; }'), 'import cycle: m -> o -> m'],
  ['a prefix used twice', withOther('import ietf-yang-types { »prefix o; }', ''), 'the prefix "o" is taken'],
  ['an include of a module', withOther('»include o;', ''), 'is a module, not a submodule'],
  [
    'an import of a submodule',
    { 'm.yang': yang('m', '»import s { prefix s; }'), 's.yang': submodule('s', 'm', '') },
    'is a submodule, not a module',
  ],
  [
    'an include cycle in YANG 1.0',
    {
      ...yang10('include s; include t;'),
      's.yang': unversioned(submodule('s', 'm', 'include t;')),
      't.yang': unversioned(submodule('t', 'm', '»include s;')),
    },
    'include cycle: s -> t -> s',
  ],
  [
    "another module's submodule",
    { 'm.yang': yang('m', '»include s;'), 's.yang': submodule('s', 'o', '') },
    'does not belong to "m"',
  ],
  ['a submodule of another version', { ...yang10('»include s;'), 's.yang': submodule('s', 'm', '') }, 'yang-version'],
  [
    'a name in both a module and its submodule',
    { 'm.yang': yang('m', 'include s; container c;'), 's.yang': submodule('s', 'm', '»container c;') },
    'the name "c" is already taken',
  ],
  [
    'two modules in one namespace',
    { 'm.yang': 'module m { »namespace urn:o; prefix m; import o { prefix o; } }', 'o.yang': yang('o', '') },
    'module "o" has the same namespace',
  ],
];

const definitions = [
  ['an unknown prefix', 'leaf a { »type x:t; }', 'no import has the prefix "x"'],
  ['an unknown type', 'leaf a { »type int; }', 'typedef "int" is not defined'],
  ['a typedef out of scope', 'container c { typedef t { type string; } } leaf a { »type t; }', 'not defined'],
  ['an unknown grouping', '»uses g;', 'grouping "g" is not defined'],
  ['an unknown base', 'identity i { »base j; }', 'identity "j" is not defined'],
  ['an unknown feature', leaf('a', '»if-feature f;'), 'feature "f" is not defined'],
  ['an unknown extension', '»m:note;', 'extension "note" is not defined'],
  ['an extension without its argument', 'extension e { argument a; } »m:e;', 'needs an argument'],
  ['an extension with an argument too many', 'extension e; »m:e text;', 'takes no argument'],
  ['a bad if-feature expression', `feature f; ${leaf('a', '»if-feature "f and";')}`, 'not a valid if-feature'],
  ['a grouping cycle', '»grouping g { container c { uses h; } } grouping h { uses g; } uses g;', 'g -> h -> g'],
  ['a cycle in an unused grouping', '»grouping g { uses g; }', 'cycle: g -> g'],
  ['a typedef cycle', '»typedef t { type u; } typedef u { type t; } leaf a { type t; }', 'cycle: t -> u -> t'],
  ['a cycle through a union', 'typedef t { type union { type int8; »type t; } }', 'cycle: t -> t'],
  ['an identity cycle', '»identity i { base j; } identity j { base i; }', 'cycle: i -> j -> i'],
  ['a feature cycle', '»feature f { if-feature g; } feature g { if-feature f; }', 'cycle: f -> g -> f'],
  ['two typedefs of one name', 'typedef t { type int8; } »typedef t { type int8; }', 'already defined'],
  ['a typedef that hides another', 'typedef t { type int8; } container c { »typedef t { type int8; } }', 'already'],
  ['a typedef named after a built-in type', '»typedef string { type int8; }', 'is a built-in type'],
  ['two groupings of one name', 'grouping g; »grouping g;', 'already defined'],
  ['two identities of one name', 'identity i; »identity i;', 'already defined'],
  ['two features of one name', 'feature f; »feature f;', 'already defined'],
  [
    'a deprecated type in a current leaf',
    'typedef t { type int8; status deprecated; } leaf a { »type t; }',
    'deprecated',
  ],
  ['an obsolete grouping in use', 'grouping g { status obsolete; } »uses g { status deprecated; }', 'obsolete'],
];

const types = [
  ['a range beyond the type', typed('uint8 { »range 0..256; }'), 'goes beyond'],
  [
    'a range wider than its base',
    `typedef t { type int8 { range "1..3|7"; } } ${typed('t { »range 1..7; }')}`,
    'beyond',
  ],
  ['a descending range', typed('int8 { »range 5..1; }'), 'must ascend'],
  ['overlapping ranges', typed('int8 { »range "1..5 | 5..9"; }'), 'not overlap'],
  ['an empty part of a range', typed('int8 { »range "1 |"; }'), 'is not a number'],
  ['a fraction in an integer range', typed('int8 { »range 1.5..2; }'), '"1.5" is not a number'],
  ['a negative length', typed('string { »length -1..2; }'), 'goes beyond'],
  ['a range on a string', typed('string { »range 1..2; }'), '"range" does not apply'],
  ['a pattern on a number', typed('int8 { »pattern a; }'), '"pattern" does not apply'],
  ['a malformed pattern', typed('string { »pattern "[a"; }'), 'XSD regular expression'],
  ['a decimal64 without digits', 'leaf a { »type decimal64; }', 'needs a "fraction-digits"'],
  ['19 fraction digits', typed('decimal64 { »fraction-digits 19; }'), 'from 1 to 18'],
  ['a range finer than its digits', typed('decimal64 { fraction-digits 1; »range 0..0.25; }'), 'not a number'],
  [
    'other fraction digits in a derived type',
    `typedef t { type decimal64 { fraction-digits 1; } } ${typed('t { »fraction-digits 2; }')}`,
    'does not apply',
  ],
  ['an enumeration without enums', 'leaf a { »type enumeration; }', 'at least one "enum"'],
  ['an enum twice', typed('enumeration { enum x; »enum x; }'), 'defined twice'],
  ['an enum value twice', typed('enumeration { enum x; »enum y { value 0; } }'), 'repeats the value 0'],
  ['an enum after the highest value', typed('enumeration { enum x { value 2147483647; } »enum y; }'), 'outside'],
  ['an enum with space around it', typed('enumeration { »enum " x"; }'), 'white space'],
  [
    'a new enum in a derived type',
    `typedef t { type enumeration { enum x; } } ${typed('t { »enum y; }')}`,
    'base type',
  ],
  ['a bit position twice', typed('bits { bit x; »bit y { position 0; } }'), 'repeats the position'],
  ['an identityref without a base', 'leaf a { »type identityref; }', 'needs a "base"'],
  ['a union without members', 'leaf a { »type union; }', 'needs a "type"'],
  ['a fault in an unused typedef', 'typedef t { type int8 { »range 0..999; } }', 'goes beyond'],
];

const defaults = [
  ['a default out of range', typed('uint8;', '»default 256;'), 'outside the range'],
  ['a default against a pattern', typed('string { pattern "[a-z]+"; }', '»default abc1;'), 'does not match'],
  ['a default that is no enum', typed('enumeration { enum x; }', '»default y;'), 'not one of: x'],
  ['a default that is no member', typed('union { type int8; type boolean; }', '»default x;'), 'is none of'],
  [
    'a default that is the base itself',
    `identity i; ${typed('identityref { base i; }', '»default i;')}`,
    'not derived',
  ],
  ['a default for the type empty', typed('empty;', '»default "";'), 'cannot have a default'],
  ['a bad default in a typedef', 'typedef t { type int8; »default x; }', 'does not fit'],
  [
    'an inherited default that a leaf excludes',
    'typedef t { type int8; default 9; } leaf a { »type t { range 1..2; } }',
    'outside the range',
  ],
  [
    'an inherited default that a typedef excludes',
    'typedef t { type int8; default 9; } typedef u { »type t { range 1..2; } }',
    'outside the range',
  ],
  ['a mandatory leaf with a default', leaf('a', 'mandatory true; »default x;'), 'is mandatory'],
  ['a required leaf-list with a default', 'leaf-list a { type int8; min-elements 1; »default 1; }', 'is mandatory'],
  ['the same default twice', '»leaf-list a { type int8; default 1; default +1; }', 'the same default twice'],
  ['a default case that is missing', `choice c { »default b; ${leaf('a')} }`, 'has no case "b"'],
  ['a mandatory choice with a default', `»choice c { mandatory true; default a; ${leaf('a')} }`, 'is mandatory'],
  ['a mandatory node in the default case', `»choice c { default a; ${leaf('a', 'mandatory true;')} }`, 'default case'],
];

const nodes = [
  ['two siblings of one name', `${leaf('a')} »container a;`, 'the name "a" is already taken'],
  ['one name in two cases', `choice c { case x { ${leaf('a')} } case y { »${leaf('a')} } }`, 'already taken'],
  ['two cases of one name', `choice c { ${leaf('a')} »case a { ${leaf('b')} } }`, 'already taken'],
  ['an rpc named like a node', 'container a; »rpc a;', 'already taken'],
  ['a name twice in an unused grouping', 'grouping g { container a; »container a; }', 'already taken'],
  ['config true under false', `container c { config false; ${leaf('a', '»config true;')} }`, '"config false"'],
  ['a configuration list without a key', `»list l { ${leaf('a')} }`, 'needs a key'],
  ['a missing key leaf', `list l { »key k; ${leaf('a')} }`, 'has no key leaf "k"'],
  ['a missing key leaf in an unused grouping', `grouping g { list l { »key k; ${leaf('a')} } }`, 'no key leaf'],
  ['a leaf-list as a key', 'list l { »key k; leaf-list k { type int8; } }', 'has no key leaf "k"'],
  ['a key in a choice', `list l { »key k; choice c { ${leaf('k')} } }`, 'has no key leaf "k"'],
  ['a key twice', `list l { »key "k m:k"; ${leaf('k')} }`, 'named twice'],
  ['a key that is state', `list l { key k; »${leaf('k', 'config false;')} }`, 'its config must be'],
  ['a key with a when', `list l { key k; »${leaf('k', 'when "1";')} }`, 'cannot have "when"'],
  ['a key with an if-feature', `feature f; list l { key k; »${leaf('k', 'if-feature f;')} }`, '"if-feature"'],
  ['min-elements above max-elements', `»${list('min-elements 3; max-elements 2;')}`, 'min-elements above'],
  ['a unique without its leaf', list('»unique a;'), 'there is no node "a"'],
  ['a unique on a container', list('»unique c; container c;'), 'is not a leaf'],
  ['a unique into a list', list(`»unique l/k; ${list('')}`), 'nested list'],
  ['a unique across config', list(`»unique "a b"; ${leaf('a')} ${leaf('b', 'config false;')}`), 'mixes'],
  ['an action at the top', 'grouping g { »action a; } uses g;', 'top level'],
  ['an action in an rpc', 'rpc r { input { container c { »action a; } } }', 'in an operation'],
  ['an action in a list without a key', `list l { config false; ${leaf('k')} »action a; }`, 'without a key'],
  ['a notification in a case', 'grouping g { »notification n; } choice c { case a { uses g; } }', 'cannot stand in'],
  ['a malformed must', leaf('a', '»must "1 +";'), 'expected an expression'],
  ['a malformed must in an unused grouping', `grouping g { ${leaf('a', '»must "(";')} }`, 'expected an expression'],
  ['an unknown function in a when', leaf('a', '»when "exists(.)";'), 'unknown function "exists"'],
  ['an unknown prefix in a must', leaf('a', '»must "../x:b";'), 'unknown prefix "x"'],
];

const reference = (path, more = '') => typed(`leafref { »path "${path}"; }`, more);

const leafrefs = [
  ['no path', 'leaf a { »type leafref; }', 'needs a "path"'],
  ['a missing target', reference('../b'), 'there is no node "b"'],
  ['a container as the target', `container c; ${reference('/c')}`, 'not a leaf'],
  ['a path above the root', reference('../../a'), 'above the root'],
  ['a path that is general XPath', `${leaf('b')} ${reference('/b | /b')}`, 'unexpected "|"'],
  ['a literal in a predicate', `${list('')} ${reference("/l[k = 'x']/k")}`, 'expected "current"'],
  ['a predicate on a container', `container c { ${leaf('k')} } ${reference('/c[k = current()/../a]/k')}`, 'of a list'],
  ['configuration that refers to state', `${leaf('b', 'config false;')} ${reference('/b')}`, 'refer to state'],
  ['a path into an rpc', `rpc r { input { ${leaf('b')} } } ${reference('/r/b')}`, 'there is no node "r"'],
  ['a cycle', '»leaf a { type leafref { path /b; } } leaf b { type leafref { path /a; } }', 'cycle: a -> b -> a'],
  [
    'a default outside the type of the target',
    `leaf b { type int8; } ${typed('leafref { path /b; }', '»default x;')}`,
    'fit',
  ],
];

const refining = (refine) => `grouping g { ${leaf('a')} } uses g { ${refine} }`;

const amendments = [
  ['a missing augment target', `container c; »augment /c/d { ${leaf('a')} }`, 'has no node "d"'],
  ['a relative augment at the top', `container c; »augment c { ${leaf('a')} }`, 'an absolute path'],
  ['an absolute augment in a uses', refining(`»augment /a { ${leaf('b')} }`), 'a relative path'],
  ['an augment of a leaf', `${leaf('a')} augment /a { »${leaf('b')} }`, 'cannot stand in leaf "a"'],
  ['a case added to a container', `container c; augment /c { »case x { ${leaf('a')} } }`, 'cannot stand in'],
  ['an augment that repeats a name', `container c { ${leaf('a')} } augment /c { »${leaf('a')} }`, 'already taken'],
  [
    'a mandatory node added to another module',
    withOther(`augment /o:c { »container d { ${leaf('a', 'mandatory true;')} } }`, 'container c;'),
    'needs a "when"',
  ],
  ['a missing refine target', refining('»refine b { config false; }'), 'has no node "b"'],
  ['a refine into another module', withOther(refining('»refine o:a { config false; }'), ''), 'has no node "a"'],
  ['a refine that does not suit', refining('refine a { »presence p; }'), 'cannot have "presence"'],
  ['a refine with two defaults', refining('refine a { default x; »default y; }'), 'only one default'],
  ['a missing deviation target', withOther('»deviation /o:a { deviate not-supported; }', ''), 'has no node "a"'],
  ['adding what is there', deviating(leaf('a', 'units s;'), 'deviate add { »units m; }'), 'already has "units"'],
  ['replacing what is not there', deviating(leaf('a'), 'deviate replace { »default x; }'), 'has no "default"'],
  ['deleting what differs', deviating(leaf('a', 'units s;'), 'deviate delete { »units m; }'), 'no such statement'],
  ['deleting a type', deviating(leaf('a'), 'deviate delete { »type string; }'), 'only be replaced'],
  ['a type for a container', deviating('container a;', 'deviate replace { »type int8; }'), 'cannot have "type"'],
  ['a property under not-supported', deviating(leaf('a'), 'deviate not-supported { »units m; }'), '"units"'],
  [
    'not-supported beside another deviate',
    withOther('»deviation /o:a { deviate not-supported; deviate add { units m; } }', leaf('a')),
    'cannot be combined',
  ],
  [
    'a new type that excludes the default',
    deviating(leaf('a', '»default x;'), 'deviate replace { type int8; }'),
    'does not fit',
  ],
];

/** Gives the marked statement a line to itself. */
const layOut = (text) => text.replace(/»([^;{}]*[;{]?)/, '\n$1\n');

export const invalidModules = Object.entries({
  syntax,
  linkage,
  definitions,
  types,
  defaults,
  nodes,
  leafrefs,
  amendments,
})
  .flatMap(([topic, rows]) => rows.map(([title, source, reason]) => ({ title: `${topic}: ${title}`, source, reason })))
  .map(({ source, ...row }) => {
    const texts = Object.entries(typeof source === 'string' ? { 'm.yang': yang('m', source) } : source);
    const [file, text] = texts.find(([, content]) => content.includes('»'));
    const line = text.slice(0, text.indexOf('»')).split('\n').length + 1;
    return { ...row, file, line, files: Object.fromEntries(texts.map(([name, content]) => [name, layOut(content)])) };
  });
