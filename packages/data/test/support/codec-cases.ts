import { imports, model } from './model.ts';

export const codecModel = model(
  `${imports}
  identity colour; identity red { base colour; }
  container c {
    leaf text { type string; }
    leaf small { type uint8; }
    leaf big { type uint64; }
    leaf on { type boolean; default true; }
    leaf flag { type empty; }
    leaf constructor { type string; }
    leaf __proto__ { type string; }
    leaf colour { type identityref { base colour; } }
    leaf where { type instance-identifier { require-instance false; } }
    leaf mixed { type union { type uint8; type string; } }
    leaf link { type union { type leafref { path "../small"; } type string; } }
    leaf load { config false; type uint8; }
    leaf-list tag { type string; ordered-by user; }
    list row { key "name id"; leaf size { type uint8; } leaf id { type uint8; } leaf name { type string; } }
    list paint { key colour; leaf colour { type identityref { base colour; } } }
    list peer { key ip; leaf ip { type inet:ipv6-address; } }
    choice how { leaf this { type uint8; } leaf that { type uint8; } }
    container inner { leaf x { type uint8; } }
    container lamp { presence on; }
    anydata any;
    anyxml raw;
  }`,
  { n: 'import m { prefix m; } identity blue { base m:colour; } augment /m:c { leaf extra { type uint8; } }' },
);

export const inJson = (members) => `{"m:c":{${members}}}`;
export const inXml = (elements, attributes = '') => `<c xmlns="urn:m"${attributes}>${elements}</c>`;

/** A title, a document, and its content as we write it in JSON. */
export const acceptedDocuments = [
  ['a name with its module where it changes', inJson('"n:extra":1'), '"n:extra":1'],
  ['a name with a module that it does not need', inJson('"m:small":1'), '"small":1'],
  [
    'keys after the other members',
    inJson('"row":[{"size":1,"id":2,"name":"a"}]'),
    '"row":[{"name":"a","id":2,"size":1}]',
  ],
  ['an empty array or container as nothing', inJson('"row":[],"inner":{},"lamp":{}'), '"lamp":{}'],
  ['a string of digits as the string of a union', inJson('"mixed":"5"'), '"mixed":"5"'],
  ['an identity of another module', inJson('"colour":"n:blue"'), '"colour":"n:blue"'],
  [
    'members named after those of Object',
    inJson('"constructor":"a","__proto__":"b"'),
    '"constructor":"a","__proto__":"b"',
  ],
  [
    'an identity as the key in an instance-identifier',
    inJson(`"where":"/m:c/paint[colour='red']"`),
    `"where":"/m:c/paint[colour='m:red']"`,
  ],
  [
    'elements named after those of Object',
    inXml('<constructor>a</constructor><__proto__>b</__proto__>'),
    '"constructor":"a","__proto__":"b"',
  ],
  [
    'a declaration, comments and indentation',
    `<?xml version="1.0"?>\r\n<!-- a -->${inXml('\r\n\t<small>1</small><!-- <!DOCTYPE b> -->\n')}\n`,
    '"small":1',
  ],
  [
    'prefixes on elements',
    '<p:c xmlns:p="urn:m"><p:small>1</p:small><extra xmlns="urn:n">2</extra></p:c>',
    '"small":1,"n:extra":2',
  ],
  ['references and CDATA', inXml('<text>&#233;&#x6F22;&amp;lt;<![CDATA[<&amp;]]></text>'), '"text":"é漢&lt;<&amp;"'],
  ['a text of spaces', inXml('<text>  </text>'), '"text":"  "'],
  ['spaces around a number', inXml('<small> 1\n</small>'), '"small":1'],
  ['entries between other elements', inXml('<tag>b</tag><small>1</small><tag>a</tag>'), '"small":1,"tag":["b","a"]'],
  [
    'keys after the other elements',
    inXml('<row><size>1</size><id>2</id><name>a</name></row>'),
    '"row":[{"name":"a","id":2,"size":1}]',
  ],
  ['digits as the first member of a union that takes them', inXml('<mixed>5</mixed>'), '"mixed":5'],
  [
    'an identity whose prefix an ancestor declares',
    inXml('<colour>x:blue</colour>', ' xmlns:x="urn:n"'),
    '"colour":"n:blue"',
  ],
  [
    "a prefix that is another module's name",
    inXml('<colour xmlns:m="urn:n">m:blue</colour>', ' xmlns:m="urn:m"'),
    '"colour":"n:blue"',
  ],
  [
    'an instance-identifier with prefixes',
    inXml(`<where xmlns:a="urn:m" xmlns:b="urn:n">/a:c/a:paint[a:colour='b:blue']</where>`),
    `"where":"/m:c/paint[colour='n:blue']"`,
  ],
];

/** A title, a document, and the summary of its error. */
export const refusedDocuments = [
  ['a top-level name without its module', '{"c":{}}', 'unknown-element /'],
  ['an augmenting name without its module', inJson('"extra":1'), 'unknown-element /m:c'],
  ['an unknown member', inJson('"row":[{"nope":1,"name":"a","id":1}]'), "unknown-element /m:c/row[name='a'][id='1']"],
  ['an unknown module', inJson('"x:small":1'), 'unknown-element /m:c'],
  ['metadata', inJson('"small":1,"@small":{"m:a":1}'), 'unknown-attribute /m:c'],
  ['a string for a small integer', inJson('"small":"1"'), 'invalid-value /m:c/small'],
  ['a number for a 64-bit integer', inJson('"big":1'), 'invalid-value /m:c/big'],
  ['a number for a string', inJson('"text":1'), 'invalid-value /m:c/text'],
  ['a string for a boolean', inJson('"on":"true"'), 'invalid-value /m:c/on'],
  ['null for the type empty', inJson('"flag":null'), 'invalid-value /m:c/flag'],
  ['an array for a leaf', inJson('"small":[1]'), 'invalid-value /m:c/small'],
  ['a value for a leaf-list', inJson('"tag":"a"'), 'invalid-value /m:c/tag'],
  ['an object for a list', inJson('"row":{"name":"a","id":1}'), 'invalid-value /m:c/row'],
  ['an array for a container', inJson('"inner":[]'), 'invalid-value /m:c/inner'],
  ['a value for anydata', inJson('"any":1'), 'invalid-value /m:c/any'],
  ['a member of anydata that is no name', inJson('"any":{"a":{"<":1}}'), 'invalid-value /m:c/any'],
  [
    'a number in anyxml that a float would change',
    inJson('"raw":{"a":18446744073709551615}'),
    'invalid-value /m:c/raw',
  ],
  ['half a surrogate pair', inJson('"text":"\\ud800"'), 'invalid-value /m:c/text'],
  ['a missing key', inJson('"row":[{"name":"a"}]'), 'missing-element /m:c/row'],
  ['a key of the wrong type', inJson('"row":[{"name":"a","id":-1}]'), 'invalid-value /m:c/row/id'],
  [
    'one key in two spellings',
    inJson('"peer":[{"ip":"2001:DB8:0:0::1"},{"ip":"2001:db8::1"}]'),
    "invalid-value /m:c/peer[ip='2001:db8::1']",
  ],
  ['a value twice in a leaf-list', inJson('"tag":["a","a"]'), "invalid-value /m:c/tag[.='a']"],
  ['a member twice', inJson('"small":1,"sm\\u0061ll":2'), 'malformed-message'],
  ['a member twice, once with its module', inJson('"small":1,"m:small":2'), 'bad-element /m:c/small'],
  ['state as configuration', inJson('"load":1'), 'invalid-value /m:c/load'],
  ['an identity of another module without its module', inJson('"colour":"blue"'), 'invalid-value /m:c/colour'],
  ['JSON that is cut short', '{"m:c":{', 'malformed-message'],
  ['a comma too many', inJson('"small":1,'), 'malformed-message'],
  ['an array as the document', '[1]', 'malformed-message /'],
  ['an element without a namespace', '<c/>', 'unknown-namespace /'],
  ['an unknown namespace', inXml('<small xmlns="urn:x">1</small>'), 'unknown-namespace /m:c'],
  ['an element in the wrong namespace', inXml('<extra>1</extra>'), 'unknown-element /m:c'],
  [
    'an unknown element',
    inXml('<row><nope/><name>a</name><id>1</id></row>'),
    "unknown-element /m:c/row[name='a'][id='1']",
  ],
  ['an attribute', inXml('<small a="b">1</small>'), 'unknown-attribute /m:c/small'],
  ['an element in a leaf', inXml('<text><b/></text>'), 'unknown-element /m:c/text'],
  ['text in a container', inXml('<inner>a</inner>'), 'invalid-value /m:c/inner'],
  ['a leaf twice', inXml('<small>1</small><small>1</small>'), 'bad-element /m:c/small'],
  ['a container twice', inXml('<lamp/><lamp/>'), 'bad-element /m:c/lamp'],
  ['an element without its key', inXml('<row><id>1</id></row>'), 'missing-element /m:c/row'],
  ['elements of two cases', inXml('<this>1</this><that>1</that>'), 'bad-element /m:c/that'],
  ["a module's name as an undeclared prefix", inXml('<colour>m:red</colour>'), 'invalid-value /m:c/colour'],
  ['an instance-identifier without prefixes', inXml('<where>/c/small</where>'), 'invalid-value /m:c/where'],
  ['tags that do not match', inXml('<small>1</big>'), 'malformed-message'],
  ['an undeclared prefix on an element', inXml('<p:small>1</p:small>'), 'malformed-message'],
  ['a no-break space before a name', inXml('<any><\u00a0a/></any>'), 'malformed-message'],
  ['an unknown entity', inXml('<text>&nbsp;</text>'), 'malformed-message'],
  ['a reference to NUL', inXml('<text>&#0;</text>'), 'malformed-message'],
  ['a DOCTYPE', `<!DOCTYPE c [<!ENTITY a "b">]>${inXml('<text>&a;</text>')}`, 'malformed-message'],
];
