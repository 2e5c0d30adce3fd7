import { argument, describe, YangError, type Statement } from '../syntax/statement.ts';
import type { Bounds } from '../types/type.ts';
import { errorInfo } from './conditions.ts';

export const wholeNumber = (text: string): bigint | undefined => (/^[+-]?\d+$/.test(text) ? BigInt(text) : undefined);

/** Applies a `range` or a `length`, which may only narrow what the base type allows. */
export function narrow(base: Bounds, statement: Statement, parseNumber: (text: string) => bigint | undefined): Bounds {
  const fail = (reason: string): never => {
    throw new YangError(`${describe(statement)}: ${reason}`, statement);
  };
  const limit = (text: string): bigint =>
    (text === 'min' ? base.intervals[0]?.[0] : text === 'max' ? base.intervals.at(-1)?.[1] : parseNumber(text)) ??
    fail(`"${text}" is not a number of this type`);

  const intervals: [bigint, bigint][] = [];
  for (const part of argument(statement).split('|')) {
    const [from = '', to = from, extra] = part.split('..').map((text) => text.trim());
    if (extra !== undefined) fail('an interval has only two ends');
    const [low, high] = [limit(from), limit(to)];
    const previous = intervals.at(-1);
    if (low > high || (previous && low <= previous[1])) fail('the intervals must ascend and not overlap');
    if (!covers(base, low, high)) fail(`it goes beyond the base type's ${base.text}`);
    intervals.push([low, high]);
  }
  return { intervals, text: argument(statement).replace(/\s+/g, ' '), ...errorInfo(statement) };
}

function covers({ intervals }: Bounds, low: bigint, high: bigint): boolean {
  const holder = intervals.findIndex(([from, to]) => from <= low && low <= to);
  let reach = intervals[holder]?.[1];
  if (reach === undefined) return false;
  for (const [from, to] of intervals.slice(holder + 1)) if (from === reach + 1n) reach = to;
  return high <= reach;
}
