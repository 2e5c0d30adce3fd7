import type { Codec } from './codec.ts';
import { u32 } from './scalars.ts';

/** UTF-8 that ends with a NUL, in a field of `size` bytes. */
export function fixedString(size: number): Codec<string> {
  return {
    size,
    read(reader) {
      const start = reader.advance(size);
      const nul = reader.buffer.indexOf(0, start);
      return reader.buffer.toString('utf8', start, nul < 0 ? reader.offset : Math.min(nul, reader.offset));
    },
    write(writer, text = '') {
      if (Buffer.byteLength(text) >= size) throw new RangeError(`the text is longer than ${size - 1} bytes`);
      if (text.includes('\0')) throw new RangeError('the text contains a NUL');
      const start = writer.advance(size);
      writer.buffer.write(text, start);
    },
  };
}

/** UTF-8 after its length. */
export const string: Codec<string> = {
  size: u32.size,
  read: (reader, siblings) => reader.bytes(u32.read(reader, siblings)).toString(),
  write(writer, text = '', siblings) {
    const bytes = Buffer.from(text);
    u32.write(writer, bytes.length, siblings);
    writer.bytes(bytes);
  },
};
