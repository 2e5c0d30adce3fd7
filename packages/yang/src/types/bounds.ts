import { Rejection, type Bounds } from './type.ts';

export const between = (low: bigint, high: bigint, text = `${low}..${high}`): Bounds => ({
  intervals: [[low, high]],
  text,
  message: undefined,
  appTag: undefined,
});

export const anyLength = between(0n, 2n ** 64n - 1n);

export const isWithin = ({ intervals }: Bounds, number: number | bigint): boolean =>
  intervals.some(([low, high]) => low <= number && number <= high);

/** Quotes a client's text for a message, and cuts a long one short. */
export const quote = (text: string): string => JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);

export const outOfRange = ({ message, appTag, text: range }: Bounds, text: string): Rejection =>
  new Rejection(message ?? `${quote(text)} is outside the range ${range}`, appTag);

export const wrongLength = ({ message, appTag, text: allowed }: Bounds, length: number): Rejection =>
  new Rejection(message ?? `the length ${length} is outside ${allowed}`, appTag);
