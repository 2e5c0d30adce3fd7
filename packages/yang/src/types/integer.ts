import { between, isWithin, outOfRange, quote } from './bounds.ts';
import { Rejection, type Bounds, type IntegerType, type ValueSource } from './type.ts';

const signed = (bits: bigint): Bounds => between(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint): Bounds => between(0n, 2n ** bits - 1n);

export const integerRanges: Record<IntegerType['kind'], Bounds> = {
  int8: signed(8n),
  int16: signed(16n),
  int32: signed(32n),
  int64: signed(64n),
  uint8: unsigned(8n),
  uint16: unsigned(16n),
  uint32: unsigned(32n),
  uint64: unsigned(64n),
};

/** Only a module's default may be hexadecimal or octal (RFC 7950 9.2.1). */
function toDecimal(text: string): string {
  const [, sign = '', hex, octal] = /^([+-]?)0(?:x([\da-fA-F]+)|([0-7]+))$/.exec(text) ?? [];
  if (hex) return `${sign}${BigInt(`0x${hex}`)}`;
  return octal ? `${sign}${BigInt(`0o${octal}`)}` : text;
}

export function parseInteger(type: IntegerType, text: string, { syntax }: ValueSource): number | bigint | Rejection {
  const digits = syntax === 'yang' ? toDecimal(text) : syntax === 'xml' ? text.trim() : text;
  if (!/^[+-]?\d+$/.test(digits)) return new Rejection(`${quote(text)} is not a whole number (${type.kind})`);
  // Adding zero turns -0 into 0. The test before BigInt spares it a text of a million digits.
  const number = Number(digits) + 0;
  const value = (type.kind === 'int64' || type.kind === 'uint64') && Number.isFinite(number) ? BigInt(digits) : number;
  return isWithin(type.range, value) ? value : outOfRange(type.range, text);
}
