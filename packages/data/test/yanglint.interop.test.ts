import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { fixture } from '../../../test/support/fixtures.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { acceptedDocuments, codecModel, refusedDocuments } from './support/codec-cases.ts';
import { constraintCases, stateCases } from './support/constraint-cases.ts';
import { jsonText, model, Model } from './support/model.ts';
import { publishedCases, publishedModules } from './support/published-cases.ts';
import { typeCases, typeModel } from './support/type-cases.ts';

/** By title: documents that yanglint 2.1.30 judges otherwise, and why the verdict here stands. */
const otherVerdicts = new Set([
  // RFC 7950 9.2.1 allows hexadecimal only in the defaults of a module.
  'int64: "0x10" in JSON',
  // Patterns are those of XML Schema (RFC 7950 9.4.5), which has class subtraction. libyang hands them to PCRE2.
  'string { pattern "[a-z-[aeiou]]"; }: "b"',
  // The value must be derived from all the bases (RFC 7950 9.10.2). For libyang, one will do.
  'identityref { base colour; base warm; }: "m:grey"',
  // The accessible tree has the defaults in use, those of leaf-lists too (RFC 7950 6.4.1).
  'leafref (RFC 7950 9.9) finds the default of a leaf-list',
  // A default in use acts as if the leaf were set to it (RFC 7950 7.6.1), so it needs its target too.
  'leafref (RFC 7950 9.9) is checked on a default',
  // RFC 7950 7.8.5 has the sender put keys first and in order. We do, but take any order, as it means nothing.
  'keys after the other elements',
  // RFC 7951 5.5 gives the members of anydata the syntax of node names.
  'a member of anydata that is no name',
  // Such content is I-JSON (RFC 7951 5.5, 5.6), whose sender cannot expect more precision than a float's.
  'a number in anyxml that a float would change',
]);

/** By title: valid documents for whose values yanglint has another canonical form. */
const otherForms = new Set([
  // In data, a leading zero does not mean octal (RFC 7950 9.2.1).
  'int64: "010" in JSON',
  // RFC 6991 gives these three a canonical form in lower case, which libyang does not apply.
  'inet:domain-name: "Example.COM"',
  'yang:mac-address: "00:AB:cd:00:00:01"',
  'yang:hex-string: "AB:0c"',
  // RFC 6991 names section 4 of RFC 5952, which is all hexadecimal. libyang writes the mixed form of section 5.
  'inet:ipv6-address: "::FFFF:192.0.2.1"',
]);

const folder = temporaryFolder();

/** Returns the document as yanglint writes it in JSON, or else its complaint. */
function yanglint({ files, searchPath }, text, withState) {
  const file = join(folder, text.startsWith('<') ? 'data.xml' : 'data.json');
  writeFileSync(file, text);
  const options = ['-t', withState ? 'data' : 'config', '-f', 'json', ...searchPath.flatMap((path) => ['-p', path])];
  const { error, status, stdout, stderr } = spawnSync('yanglint', [...options, ...files, file], { encoding: 'utf8' });
  if (error) throw error;
  if (status === 0) return { json: stdout };
  // A model that does not load, or a crash, must not pass for a verdict.
  if (!stderr.includes('Failed to parse input data file')) throw new Error(`yanglint failed: ${stderr}`);
  return { complaint: stderr };
}

/** Each side has its own order for members, and for the lists that the system orders. */
const unordered = (text) =>
  JSON.parse(text, (_, value) => {
    if (Array.isArray(value)) return value.toSorted((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
    return value && typeof value === 'object'
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value;
  });

/** The case in JSON and, if it can be decoded and is not empty, in XML. */
function documentsOf(m, title, data, isValid, withState = false) {
  const json = jsonText(data);
  let isDecoded = true;
  const xml = m.toXml(m.fromJson(json, { withState, onError: () => (isDecoded = false) }));
  const texts = isDecoded && xml ? { JSON: json, XML: xml } : { JSON: json };
  return Object.entries(texts).map(([encoding, text]) => ({ m, title, encoding, text, isValid, withState }));
}

// yanglint has canonical forms only for the type modules of RFC 6991, and would import their successors.
const ietf = temporaryFolder();
cpSync(fixture('yang', 'ietf'), ietf, { recursive: true, filter: (file) => !/ietf-(inet|yang)-types@2025/.test(file) });
const published = new Model(
  publishedModules.map((name) => join(ietf, `${name}.yang`)),
  [ietf],
);

const documents = [
  ...typeCases.map((each) => ({ ...each, m: typeModel, isValid: each.expected !== undefined })),
  ...[...constraintCases, stateCases].flatMap((group) => {
    const m = model(group.yang, group.others);
    return group.cases.flatMap(([title, data, error]) =>
      documentsOf(m, `${group.title} ${title}`, data, !error, group === stateCases),
    );
  }),
  ...[...acceptedDocuments, ...refusedDocuments].map((row) => {
    const [title, text] = row;
    return {
      m: codecModel,
      title,
      text,
      encoding: text.startsWith('<') ? 'XML' : 'JSON',
      isValid: acceptedDocuments.includes(row),
    };
  }),
  ...publishedCases.flatMap(([title, data, tag]) => documentsOf(published, title, data, !tag)),
];

const listed = (titles, { title, encoding }) => titles.has(title) || titles.has(`${title} in ${encoding}`);

describe.each(documents)('$title in $encoding', (document) => {
  const { m, text, isValid, withState } = document;
  const differs = listed(otherVerdicts, document);

  test(`is ${isValid ? 'valid' : 'invalid'}, ${differs ? 'though yanglint disagrees' : 'as yanglint says'}`, () => {
    expect(m.errorsIn(text, withState).length === 0).toBe(isValid);
    expect(yanglint(m, text, withState)).toHaveProperty(isValid === differs ? 'complaint' : 'json');
  });

  if (!isValid || differs) return;
  const decode = (body) => (body.startsWith('<') ? m.fromXml : m.fromJson)(body, { withState });
  const theirs = (body) => {
    const { json, complaint } = yanglint(m, body, withState);
    expect(complaint).toBeUndefined();
    return json;
  };

  test('has the same values for yanglint, also as we write it', () => {
    const tree = decode(text);
    const asRead = expect(unordered(theirs(text)));
    (listed(otherForms, document) ? asRead.not : asRead).toEqual(unordered(m.toJson(tree)));

    for (const written of [m.toJson(tree), m.toXml(tree)].filter(Boolean)) {
      const json = theirs(written);
      expect(unordered(listed(otherForms, document) ? m.toJson(decode(json)) : json)).toEqual(
        unordered(m.toJson(decode(written))),
      );
    }
  });
});

test.each(publishedCases.filter(([, , tag]) => tag))('%s is refused for the right reason', (_, data, expected) => {
  expect(published.errorsIn(jsonText(data)).map(({ tag, appTag }) => appTag ?? tag)).toEqual([expected]);
});

test('the two agree on at least 200 valid and 200 invalid documents', () => {
  const agreed = documents.filter((document) => !listed(otherVerdicts, document));
  expect(agreed.filter(({ isValid }) => isValid).length).toBeGreaterThanOrEqual(200);
  expect(agreed.filter(({ isValid }) => !isValid).length).toBeGreaterThanOrEqual(200);
});
