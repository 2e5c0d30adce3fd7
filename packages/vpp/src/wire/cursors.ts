/** A position in bytes that are being decoded. */
export class Reader {
  constructor(
    readonly buffer: Buffer,
    public offset = 0,
  ) {}

  /** Moves past `size` bytes, and returns where they start. */
  advance(size: number): number {
    const start = this.offset;
    if (start + size > this.buffer.length) throw new RangeError('the message ends too early');
    this.offset += size;
    return start;
  }

  bytes(size: number): Buffer {
    return this.buffer.subarray(this.advance(size), this.offset);
  }
}

const initialCapacity = 16_384;

/** A growing buffer. All past `length` is zero, so that padding and omitted fields need no writing. */
export class Writer {
  buffer = Buffer.alloc(initialCapacity);
  length = 0;

  /** Appends `size` zeros, and returns where they start. It may replace `buffer`, so read that afterwards. */
  advance(size: number): number {
    const start = this.length;
    this.length += size;
    if (this.length > this.buffer.length) this.buffer = Buffer.concat([this.buffer], this.length * 2);
    return start;
  }

  /** Appends `bytes`, padded to `size`. */
  bytes(bytes: ArrayLike<number>, size = bytes.length): void {
    const start = this.advance(size);
    this.buffer.set(bytes, start);
  }

  truncate(length: number): void {
    this.buffer.fill(0, length, this.length);
    this.length = length;
  }

  /** Hands over what was written, and starts again. */
  take(): Buffer {
    const written = Buffer.from(this.buffer.subarray(0, this.length));
    this.truncate(0);
    if (this.buffer.length > initialCapacity) this.buffer = Buffer.alloc(initialCapacity);
    return written;
  }
}
