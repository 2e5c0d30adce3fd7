import { between, isWithin, outOfRange, quote } from './bounds.ts';
import { Rejection, type Bounds, type DecimalType, type ValueSource } from './type.ts';

/** The number times 10^fractionDigits, if that is a whole number. */
export function scale(text: string, fractionDigits: number): bigint | undefined {
  const [, whole, fraction = ''] = /^([+-]?\d{1,400})(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || /[^0]/.test(fraction.slice(fractionDigits))) return undefined;
  return BigInt(whole + fraction.slice(0, fractionDigits).padEnd(fractionDigits, '0'));
}

function format(scaled: bigint, fractionDigits: number): string {
  const digits = String(scaled < 0n ? -scaled : scaled).padStart(fractionDigits + 1, '0');
  const fraction = digits.slice(-fractionDigits).replace(/0+$/, '') || '0';
  return `${scaled < 0n ? '-' : ''}${digits.slice(0, -fractionDigits)}.${fraction}`;
}

export function decimalRange(fractionDigits: number): Bounds {
  const [low, high] = [-(2n ** 63n), 2n ** 63n - 1n];
  return between(low, high, `${format(low, fractionDigits)}..${format(high, fractionDigits)}`);
}

export function parseDecimal(
  { fractionDigits, range }: DecimalType,
  text: string,
  source: ValueSource,
): string | Rejection {
  const scaled = scale(source.syntax === 'xml' ? text.trim() : text, fractionDigits);
  if (scaled === undefined) {
    return new Rejection(`${quote(text)} is not a decimal number with at most ${fractionDigits} fraction digits`);
  }
  return isWithin(range, scaled) ? format(scaled, fractionDigits) : outOfRange(range, text);
}
