import { type Codec, type Fields, type Inputs, type Outputs, type Siblings, within } from './codec.ts';

export function struct<F extends Fields>(fields: F): Codec<Outputs<F>, Inputs<F>> {
  const members = Object.entries(fields).map(([name, codec]) => ({ name, codec }));
  return {
    size: members.reduce((size, { codec }) => size + codec.size, 0),
    hasDefault: members.some(({ codec }) => codec.hasDefault),
    read(reader) {
      const value: Record<string, unknown> = {};
      for (const { name, codec } of members) value[name] = codec.read(reader, value);
      return value as Outputs<F>;
    },
    write(writer, value: Siblings = {}) {
      for (const { name, codec } of members) {
        try {
          codec.write(writer, value[name], value);
        } catch (error) {
          throw within(name, error);
        }
      }
    },
  };
}
