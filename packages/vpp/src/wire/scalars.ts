import type { Codec } from './codec.ts';

function scalar<Value>(
  size: number,
  get: (buffer: Buffer, offset: number) => Value,
  set: (buffer: Buffer, value: Value, offset: number) => void,
): Codec<Value> {
  return {
    size,
    read: (reader) => get(reader.buffer, reader.advance(size)),
    write(writer, value) {
      const offset = writer.advance(size);
      if (value !== undefined) set(writer.buffer, value, offset);
    },
  };
}

function checked(value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${value} is not an integer from ${min} to ${max}`);
}

function unsigned(size: number): Codec<number> {
  const max = 2 ** (8 * size) - 1;
  return scalar(
    size,
    (buffer, offset) => buffer.readUIntBE(offset, size),
    (buffer, value, offset) => buffer.writeUIntBE(checked(value, 0, max), offset, size),
  );
}

function signed(size: number): Codec<number> {
  const max = 2 ** (8 * size - 1) - 1;
  return scalar(
    size,
    (buffer, offset) => buffer.readIntBE(offset, size),
    (buffer, value, offset) => buffer.writeIntBE(checked(value, -max - 1, max), offset, size),
  );
}

export const u8 = unsigned(1);
export const u16 = unsigned(2);
export const u32 = unsigned(4);
export const i8 = signed(1);
export const i16 = signed(2);
export const i32 = signed(4);

export const u64 = scalar(
  8,
  (buffer, offset) => buffer.readBigUInt64BE(offset),
  (buffer, value, offset) => buffer.writeBigUInt64BE(value, offset),
);

export const i64 = scalar(
  8,
  (buffer, offset) => buffer.readBigInt64BE(offset),
  (buffer, value, offset) => buffer.writeBigInt64BE(value, offset),
);

/** The one type that VPP leaves in its host's byte order. */
export const f64 = scalar(
  8,
  (buffer, offset) => buffer.readDoubleLE(offset),
  (buffer, value, offset) => buffer.writeDoubleLE(value, offset),
);

export const bool = scalar(
  1,
  (buffer, offset) => buffer[offset] !== 0,
  (buffer, value, offset) => buffer.writeUInt8(value ? 1 : 0, offset),
);
