import { together } from './faults.ts';
import { describe, isExtension, property, YangError, type Statement } from './statement.ts';

const docs = 'description? reference?';
const meta = `status? ${docs}`;
const node = `when? if-feature* ${meta}`;
const definitions = 'typedef* grouping*';
const shortCases = 'container* leaf* leaf-list* list* anyxml* anydata*';
const data = `${shortCases} choice* uses*`;
const nested = 'action*! notification*!';
const counts = 'min-elements? max-elements?';
const restriction = `error-message? error-app-tag? ${docs}`;
const operation = `if-feature* ${definitions} input? output? ${meta}`;
const message = `must*! ${definitions} ${data}`;
const body = `yang-version? import* include* organization? contact? ${docs} revision* extension* feature* identity*
  ${definitions} ${data} augment* rpc* notification* deviation*`;

/** What may stand in each statement (RFC 7950 14): once, `?`, `*` or `+`; `!` marks what YANG 1.0 lacks. */
const substatements: Record<string, string> = {
  module: `namespace prefix ${body}`,
  submodule: `belongs-to ${body}`,
  import: 'prefix revision-date? description?! reference?!',
  include: 'revision-date? description?! reference?!',
  'belongs-to': 'prefix',
  revision: docs,
  extension: `argument? ${meta}`,
  argument: 'yin-element?',
  feature: `if-feature* ${meta}`,
  identity: `base* if-feature*! ${meta}`,
  typedef: `type units? default? ${meta}`,
  type: 'base* bit* enum* fraction-digits? length? path? pattern* range? require-instance? type*',
  range: restriction,
  length: restriction,
  pattern: `modifier?! ${restriction}`,
  must: restriction,
  when: docs,
  enum: `value? if-feature*! ${meta}`,
  bit: `position? if-feature*! ${meta}`,
  grouping: `${definitions} ${data} ${nested} ${meta}`,
  container: `must* presence? config? ${definitions} ${data} ${nested} ${node}`,
  list: `must* key? unique* config? ${counts} ordered-by? ${definitions} ${data} ${nested} ${node}`,
  leaf: `type units? must* default? config? mandatory? ${node}`,
  'leaf-list': `type units? must* default*! config? ${counts} ordered-by? ${node}`,
  anydata: `must* config? mandatory? ${node}`,
  anyxml: `must* config? mandatory? ${node}`,
  choice: `default? config? mandatory? case* choice*! ${shortCases} ${node}`,
  case: `${data} ${node}`,
  uses: `refine* augment* ${node}`,
  refine: `if-feature*! must* presence? default* config? mandatory? ${counts} ${docs}`,
  augment: `case* ${data} ${nested} ${node}`,
  rpc: operation,
  action: operation,
  input: message,
  output: message,
  notification: `if-feature* ${message} ${meta}`,
  deviation: `deviate+ ${docs}`,
  deviate: `type? units? must* unique* default* config? mandatory? ${counts}`,
};

const identifier = '[A-Za-z_][\\w.-]*';
const reference = `(${identifier}:)?${identifier}`;

const argumentForms: [keywords: string, form: string, expected: string][] = [
  [
    `module submodule import include belongs-to prefix extension argument feature identity typedef grouping bit container
     list leaf leaf-list anydata anyxml choice case rpc action notification`,
    identifier,
    'an identifier',
  ],
  ['type uses base', reference, 'a name'],
  ['config mandatory require-instance yin-element', 'true|false', 'true or false'],
  ['revision revision-date', '\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])', 'a date as YYYY-MM-DD'],
  ['yang-version', '1|1\\.1', '1 or 1.1'],
  ['namespace', '\\S+', 'a URI'],
  ['status', 'current|deprecated|obsolete', 'current, deprecated or obsolete'],
  ['ordered-by', 'user|system', 'user or system'],
  ['deviate', 'not-supported|add|replace|delete', 'not-supported, add, replace or delete'],
  ['modifier', 'invert-match', 'invert-match'],
  ['min-elements position', '0|[1-9]\\d*', 'a whole number that is not negative'],
  ['max-elements', 'unbounded|[1-9]\\d*', 'a positive whole number or unbounded'],
  ['value', '-?(0|[1-9]\\d*)', 'a whole number'],
  ['fraction-digits', '[1-9]|1[0-8]', 'a number from 1 to 18'],
  ['enum', '\\S(.*\\S)?', 'a name without white space around it'],
];

const words = (text: string): string[] => text.split(/\s+/);

interface Rule {
  readonly min: number;
  readonly max: number;
  readonly since11: boolean;
}

function parseRule(text: string): [string, Rule] {
  const keyword = text.replace(/[?*+!]+$/, '');
  const since11 = text.endsWith('!') || keyword === 'anydata';
  return [keyword, { min: /[?*]/.test(text) ? 0 : 1, max: /[*+]/.test(text) ? Infinity : 1, since11 }];
}

const rules = new Map(Object.entries(substatements).map(([key, text]) => [key, new Map(words(text).map(parseRule))]));
const forms = new Map(
  argumentForms.flatMap(([keywords, form, expected]) =>
    words(keywords).map((keyword) => [keyword, { form: new RegExp(`^(${form})$`, 's'), expected }] as const),
  ),
);

function argumentFault(statement: Statement): string | undefined {
  const { keyword, argument } = statement;
  const takesNone = keyword === 'input' || keyword === 'output';
  if (takesNone !== (argument === undefined)) return `"${keyword}" ${takesNone ? 'takes no' : 'needs an'} argument`;
  const rule = forms.get(keyword);
  return rule && !rule.form.test(argument ?? '') ? `${describe(statement)}: expected ${rule.expected}` : undefined;
}

/** Checks each statement's place, number and argument. What stands inside an extension is the extension's business. */
export function checkGrammar(root: Statement): void {
  if (root.keyword !== 'module' && root.keyword !== 'submodule') {
    throw new YangError(`expected a module or a submodule, but found "${root.keyword}"`, root);
  }
  const faults: YangError[] = [];
  const report = (reason: string, at: Statement): void => void faults.push(new YangError(reason, at));
  let objectsTo11 = (property(root, 'yang-version') ?? '1') === '1';

  function check(statement: Statement): void {
    const fault = argumentFault(statement);
    if (fault) report(fault, statement);
    const allowed = rules.get(statement.keyword);
    const seen = new Set<string>();
    let hasStranger = false;
    for (const child of statement.children) {
      if (isExtension(child)) continue;
      const { keyword } = child;
      const rule = allowed?.get(keyword);
      if (!rule) {
        report(`"${keyword}" is not a statement of ${describe(statement)}`, child);
        hasStranger = true;
        continue;
      }
      if (rule.since11 && objectsTo11) {
        report(`"${keyword}" in "${statement.keyword}" needs yang-version 1.1`, child);
        // One line mends them all.
        objectsTo11 = false;
      }
      if (rule.max === 1 && seen.has(keyword)) report(`${describe(statement)} has a second "${keyword}"`, child);
      seen.add(keyword);
      check(child);
    }
    // The stranger is probably the missing statement, misspelt.
    if (hasStranger) return;
    for (const [keyword, { min }] of allowed ?? []) {
      if (min > 0 && !seen.has(keyword)) report(`${describe(statement)} needs a "${keyword}" statement`, statement);
    }
  }

  check(root);
  if (faults.length > 0) throw together(faults);
}
