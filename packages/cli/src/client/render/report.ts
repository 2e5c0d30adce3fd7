import { RpcError } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { Failure, FailureAt, Mistake } from '../failure.ts';
import { printable, widthOf, type Line } from '../terminal/output.ts';
import { pathText } from './spelling.ts';

const maxShown = 20;
const maxLead = 200;

/** The line, and under it a mark at the fault. */
function pointer({ line, span: { start, end } }: Mistake): Line[] {
  if (line === undefined) return [];
  const shown = (text: string): string => printable(text.replaceAll('\t', ' '));
  const before = line.slice(0, start).padEnd(start);
  const lead = shown(start > maxLead ? `...${before.slice(-maxLead)}` : before);
  const word = shown(line.slice(start, Math.min(end, start + maxLead)));
  const mark = ' '.repeat(widthOf(lead)) + '^'.repeat(Math.max(1, widthOf(word)));
  return [`  ${lead}${word}`.trimEnd(), { text: `  ${mark}`, colour: 'red' }];
}

function describe({ path, tag, message }: RpcError): string {
  const isPlain = tag !== 'access-denied' || /access denied/i.test(message);
  return [!isPlain && 'access denied', path?.isChild() && pathText(path), message].filter(Boolean).join(': ');
}

const abridged = (lines: Line[]): Line[] =>
  lines.length > maxShown ? [...lines.slice(0, maxShown), `  and ${lines.length - maxShown} more`] : lines;

export function errorLines(error: unknown, place = ''): Line[] {
  if (error instanceof FailureAt) return errorLines(error.cause, `${place}${error.place}: `);
  // The further lines of a text from the agent are set in, so that none can pass for a message of the shell.
  const heading = (text: string): Line => ({ text: `error: ${place}${text.replace(/\r?\n/g, '\n  ')}`, colour: 'red' });
  if (error instanceof RpcError) return abridged([error, ...error.related].map(describe).map(heading));
  if (error instanceof Mistake) return [...pointer(error), heading(error.message)];

  const details = error instanceof Failure ? error.details : [];
  return [heading(causeOf(error)), ...abridged(details.map((line) => `  ${line}`))];
}
