import type { Codec, Siblings } from './codec.ts';
import { Reader } from './cursors.ts';

/** A fixed number of items, or the name of the earlier field that counts them. */
type Length = number | string;

function lengthToRead(length: Length, siblings: Siblings): number {
  return typeof length === 'number' ? length : Number(siblings[length]);
}

function lengthToWrite(length: Length, given: number): number {
  if (typeof length === 'string') return given;
  if (given > length) throw new RangeError(`${given} items do not fit in ${length}`);
  return length;
}

export function array<Out, In>(item: Codec<Out, In>, length: Length): Codec<Out[], readonly In[]> {
  let blank: Out | undefined;
  /** The unused places of a fixed array, such as a path's 16 labels, all get one value. */
  function readItem(reader: Reader, siblings: Siblings): Out {
    const { buffer, offset } = reader;
    let index = 0;
    if (typeof length === 'number') while (index < item.size && buffer[offset + index] === 0) index++;
    if (index === 0 || index < item.size) return item.read(reader, siblings);
    reader.advance(item.size);
    return (blank ??= item.read(new Reader(Buffer.alloc(item.size)), siblings));
  }

  return {
    size: lengthToWrite(length, 0) * item.size,
    hasDefault: item.hasDefault,
    read(reader, siblings) {
      const items: Out[] = [];
      for (let left = lengthToRead(length, siblings); left > 0; left--) items.push(readItem(reader, siblings));
      return items;
    },
    write(writer, items = [], siblings) {
      const count = lengthToWrite(length, items.length);
      const written = item.hasDefault ? count : items.length;
      for (let index = 0; index < written; index++) item.write(writer, items[index], siblings);
      writer.advance((count - written) * item.size);
    },
  };
}

export function bytes(length: Length): Codec<Uint8Array> {
  return {
    size: lengthToWrite(length, 0),
    read: (reader, siblings) => new Uint8Array(reader.bytes(lengthToRead(length, siblings))),
    write: (writer, value = new Uint8Array()) => writer.bytes(value, lengthToWrite(length, value.length)),
  };
}

/** The field that counts the items of `arrayName`. It is never given, so the two cannot disagree. */
export function countOf(arrayName: string, integer: Codec<number>): Codec<number, never> {
  return {
    ...integer,
    write(writer, _ignored, siblings) {
      integer.write(writer, (siblings[arrayName] as ArrayLike<unknown> | undefined)?.length, siblings);
    },
  };
}
