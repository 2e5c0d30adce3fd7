import type { Codec, Fields, Inputs, Outputs, Siblings } from './codec.ts';
import { Reader } from './cursors.ts';

/** The sibling field that says which member is meant, and the member for each of its values. */
interface Discriminator {
  readonly field: string;
  readonly cases: Readonly<Record<number, string>>;
}

/**
 * Members that share their bytes. Without a discriminator all of them are decoded, for the caller to choose from,
 * and the widest one given is encoded, so that a decoded value encodes to the same bytes.
 */
export function union<F extends Fields>(
  fields: F,
  discriminator?: Discriminator,
): Codec<Partial<Outputs<F>>, Inputs<F>> {
  const widestFirst = Object.entries(fields).sort(([, a], [, b]) => b.size - a.size);
  const size = widestFirst[0]?.[1].size ?? 0;
  const isMeant = (name: string, siblings: Siblings): boolean =>
    !discriminator || discriminator.cases[Number(siblings[discriminator.field] ?? 0)] === name;

  return {
    size,
    read(reader, siblings) {
      const bytes = reader.bytes(size);
      const value: Record<string, unknown> = {};
      for (const [name, codec] of widestFirst) {
        if (isMeant(name, siblings)) value[name] = codec.read(new Reader(bytes), siblings);
      }
      return value as Partial<Outputs<F>>;
    },
    write(writer, value: Siblings = {}, siblings) {
      const end = writer.length + size;
      const given = widestFirst.find(([name]) => value[name] !== undefined);
      if (given) {
        const [name, codec] = given;
        if (!isMeant(name, siblings)) throw new RangeError(`${name} is not the member that its discriminator selects`);
        codec.write(writer, value[name], siblings);
      }
      writer.advance(end - writer.length);
    },
  };
}
