import { describe, expect, test } from '@jest/globals';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { loadSchema, YangError } from '../src/index.ts';
import { errorOf, find, loadFiles, yang } from './support/modules.ts';

const clean = `module m {
        namespace "urn:m";
        prefix m;
        revision 2020-01-01;
        leaf a { type string; default "café"; }
        leaf b { type string; default
        "one
         two"; }
}
`;

const utf16 = (text) => Buffer.from(text, 'utf16le');
const defaultsIn = (files) => loadFiles(files).dataChildren.map((leaf) => leaf.default);

describe('a module as people save it means the same', () => {
  test.each([
    ['clean', clean],
    ['with a byte-order mark', `\ufeff${clean}`],
    ['with CRLF', clean.replaceAll('\n', '\r\n')],
    ['with CR', clean.replaceAll('\n', '\r')],
    ['with tabs', clean.replaceAll(' '.repeat(8), '\t')],
    [
      'on one line',
      clean
        .replace(/one\s+/, 'one\\n')
        .replace(/\s+/g, ' ')
        .trim(),
    ],
    ['in UTF-16LE', utf16(`\ufeff${clean}`)],
    ['in UTF-16BE', utf16(`\ufeff${clean}`).swap16()],
    ['in UTF-16LE without a mark', utf16(clean)],
    ['in UTF-16BE without a mark', utf16(clean).swap16()],
  ])('%s', (_, content) => expect(defaultsIn({ 'm.yang': content })).toEqual(['café', 'one\ntwo']));

  test.each(['m@2020-01-01.yang', 'm@1999-01-01.yang', 'M.YANG', 'my model (2).txt'])('named %s', (name) => {
    expect(loadFiles({ [name]: clean }).module('m').revision).toBe('2020-01-01');
  });
});

describe('a file that is no YANG text is refused with the cause', () => {
  test.each([
    ['Latin-1', Buffer.from(clean, 'latin1'), 'line 5 is not valid UTF-8; save it as UTF-8'],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x6d, 0, 0, 0]), 'binary or UTF-32'],
    ['YIN', '<?xml version="1.0"?><module name="m"/>', 'YIN format is not supported'],
    ['empty', '', 'found the end of the file'],
    ['indented with no-break spaces', clean.replace('  prefix', '\u00a0prefix'), 'U+00A0'],
  ])('%s', (_, content, cause) => {
    const error = errorOf(() => loadFiles({ 'm.yang': content }));
    expect(error).toBeInstanceOf(YangError);
    expect(error.message).toContain('m.yang');
    expect(error.message).toContain(cause);
  });

  test('missing', () => {
    const file = join(temporaryFolder(), 'gone.yang');
    expect(() => loadSchema({ modules: [file] })).toThrow(`cannot read ${file}: no such file or directory`);
  });

  test('below a file, as if that were a folder', () => {
    const file = join(temporaryFolder({ 'm.yang': clean }), 'm.yang', 'n.yang');
    expect(errorOf(() => loadSchema({ modules: [file] }))).toBeInstanceOf(YangError);
  });
});

describe('the search for an import', () => {
  const library = (revision) => yang('lib', `revision ${revision}; typedef t { type string; default ${revision}; }`);
  const user = (options = '') => yang('m', `import lib { prefix lib; ${options} } leaf a { type lib:t; }`);

  function revisionFound(files, searchPath) {
    const folder = temporaryFolder(files);
    const within = (name) => join(folder, name);
    return find(loadSchema({ modules: [within('m.yang')], searchPath: searchPath.map(within) }), 'a').default;
  }

  test('looks beside the importing file', () => {
    expect(revisionFound({ 'm.yang': user(), 'lib.yang': library('2001-01-01') }, [])).toBe('2001-01-01');
  });

  test('takes the newest revision in the first folder that has one, subfolders included', () => {
    const files = {
      'm.yang': user(),
      'a/lib@2001-01-01.yang': library('2001-01-01'),
      'a/deep/lib.yang': library('2002-01-01'),
      'b/lib.yang': library('2003-01-01'),
    };
    expect(revisionFound(files, ['a', 'b'])).toBe('2002-01-01');
  });

  test('finds a revision in a file whose name does not show it', () => {
    const files = {
      'm.yang': user('revision-date 2001-01-01;'),
      'a/lib@2002-01-01.yang': library('2002-01-01'),
      'b/lib.yang': library('2001-01-01'),
    };
    expect(revisionFound(files, ['a', 'b'])).toBe('2001-01-01');
  });

  test('names the module and the folders when it fails', () => {
    const files = { 'm.yang': user(), 'first/.keep': '', 'second/.keep': '' };
    expect(() => revisionFound(files, ['first', 'second'])).toThrow(/module "lib"; searched .*first, .*second, /);
  });

  test("prefers the user's copy of a standard module to the built-in one", () => {
    const folder = temporaryFolder({
      'm.yang': yang('m', 'import ietf-yang-types { prefix y; }'),
      'ietf-yang-types.yang': yang('ietf-yang-types', ''),
    });
    const { file } = loadSchema({ modules: [join(folder, 'm.yang')] }).module('ietf-yang-types');
    expect(file).toBe(join(folder, 'ietf-yang-types.yang'));
  });

  test('a folder of modules is implemented in its newest revisions', () => {
    const folder = temporaryFolder({
      'm.yang': user(),
      'x.yang': library('2001-01-01'),
      'y.yang': library('2002-01-01'),
    });
    expect(find(loadSchema({ modules: [folder] }), 'a').default).toBe('2002-01-01');
  });
});
