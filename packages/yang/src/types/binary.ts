import { isWithin, quote, wrongLength } from './bounds.ts';
import { Rejection, type BinaryType } from './type.ts';

export function parseBinary({ length }: BinaryType, text: string): string | Rejection {
  // Keys and certificates are pasted with their line breaks.
  const packed = text.replace(/[ \t\r\n]/g, '');
  if (packed.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(packed))
    return new Rejection(`${quote(text)} is not base64`);
  const bytes = Buffer.from(packed, 'base64');
  return !length || isWithin(length, bytes.length) ? bytes.toString('base64') : wrongLength(length, bytes.length);
}
