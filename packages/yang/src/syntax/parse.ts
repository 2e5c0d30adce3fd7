import { together } from './faults.ts';
import { Scanner } from './scanner.ts';
import { describe, property, YangError, type Statement } from './statement.ts';
import { codePointName } from './strings.ts';

const maxDepth = 200;
const keywordSyntax = /^([A-Za-z_][\w.-]*:)?[A-Za-z_][\w.-]*$/;

/** Spells out what cannot be seen, such as the no-break spaces in a module that was copied from a web page. */
function show(found: string | undefined): string {
  if (found === undefined) return 'the end of the file';
  return JSON.stringify(found.slice(0, 40)).replace(/[\p{Z}\p{Cf}]/gu, (character) => `<${codePointName(character)}>`);
}

function parseStatement(scanner: Scanner, parent: Statement | undefined, depth: number): Statement {
  const keyword = scanner.word();
  if (keyword === undefined || !keywordSyntax.test(keyword)) {
    scanner.fail(`expected a statement, but found ${show(keyword ?? scanner.peek())}`);
  }
  if (depth > maxDepth) scanner.fail(`statements are nested more than ${maxDepth} deep`);

  const { file, line } = scanner.location;
  const children: Statement[] = [];
  const statement = { keyword, argument: scanner.argument(), parent, children, file, line };
  if (scanner.accept(';')) return statement;
  if (!scanner.accept('{')) throw new YangError(`expected ";" or "{" after ${describe(statement)}`, statement);
  while (!scanner.accept('}')) {
    if (scanner.peek() === undefined)
      throw new YangError(`the "{" of ${describe(statement)} is never closed`, statement);
    children.push(parseStatement(scanner, statement, depth + 1));
  }
  return statement;
}

/** Parses a text that holds one statement. It does not check which statements may stand where. */
export function parseYang(text: string, file: string): Statement {
  const scanner = new Scanner(text, file);
  if (scanner.peek() === '<') scanner.fail('this is XML, not YANG; the YIN format is not supported');
  const root = parseStatement(scanner, undefined, 0);
  if (scanner.peek() !== undefined) scanner.fail(`text follows the end of ${describe(root)}`);
  if (scanner.faultsSince11.length > 0 && property(root, 'yang-version') === '1.1')
    throw together(scanner.faultsSince11);
  return root;
}
