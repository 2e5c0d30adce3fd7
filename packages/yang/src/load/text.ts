import { readFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';

/** Bytes that are not text, or a file that cannot be read. */
export class TextError extends Error {
  override readonly name = 'TextError';
}

function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) throw new TextError('it is binary or UTF-32; save it as UTF-8');
  // Without a byte-order mark, the zero half of the first character gives UTF-16 away.
  if ((a === 0xff && b === 0xfe) || b === 0) return 'UTF-16LE';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'UTF-16BE';
  return 'UTF-8';
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. It never substitutes a character. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf('\ufffd')).split('\n').length;
    throw new TextError(`line ${line} is not valid ${encoding}; save it as UTF-8`);
  }
}

/** The cause of a failure in plain words, without the code and the call that Node adds. */
export function causeOf(error: unknown): string {
  // Not `instanceof`: in a VM context, such as jest's, Node's own errors are of another realm.
  const { errno, message } = Object(error) as Partial<NodeJS.ErrnoException>;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message ?? String(error);
}

export function readText(file: string): string {
  try {
    return decodeText(readFileSync(file));
  } catch (error) {
    throw new TextError(`cannot read ${file}: ${causeOf(error)}`);
  }
}
