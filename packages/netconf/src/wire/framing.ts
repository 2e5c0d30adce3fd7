// RFC 6242 4. It is the same for a server and for a client.
import { malformed, RpcError } from '@yangcomb/data';

/** base:1.0 ends each message with a mark, and base:1.1 sends it in chunks. */
export type Framing = 'delimited' | 'chunked';

const endMark = ']]>]]>';
const longestHeader = '\n#4294967295\n'.length;
const wholeHeader = /^\n#(#|[1-9]\d{0,9})\n/;
const partOfHeader = /^(\n(#(#|[1-9]\d{0,9})?)?)?$/;
const nothing: Buffer = Buffer.alloc(0);

/** Nothing may follow the mark: after the hello, a strict client takes the next bytes for a chunk. */
export function frame(part: string, framing: Framing, isLast = true): string {
  if (framing === 'delimited') return isLast ? `${part}\n${endMark}` : part;
  return `\n#${Buffer.byteLength(part)}\n${part}${isLast ? '\n##\n' : ''}`;
}

const isSpace = (byte: number | undefined): boolean => byte !== undefined && [0x09, 0x0a, 0x0d, 0x20].includes(byte);

/** Finds the messages in a stream of bytes, wherever that is cut. Once it has thrown, it has lost its place for good. */
export class Deframer {
  /** May be changed between two messages. */
  framing: Framing = 'delimited';
  private input = nothing;
  private message = nothing;
  private size = 0;
  private leftInChunk = 0;

  constructor(private readonly maxBytes: number) {}

  *read(bytes: Buffer): Generator<Buffer> {
    this.input = this.input.length > 0 ? Buffer.concat([this.input, bytes]) : bytes;
    while (this.framing === 'chunked' ? this.takeChunks() : this.takeUpToMark()) {
      const message = this.message.subarray(0, this.size);
      [this.message, this.size] = [nothing, 0];
      yield message;
    }
  }

  private takeUpToMark(): boolean {
    const end = this.input.indexOf(endMark);
    // The last bytes may be the start of a mark.
    this.take(end < 0 ? Math.max(0, this.input.length - endMark.length + 1) : end);
    if (end >= 0) this.skip(endMark.length);
    return end >= 0;
  }

  private takeChunks(): boolean {
    for (;;) {
      const available = Math.min(this.leftInChunk, this.input.length);
      this.take(available);
      this.leftInChunk -= available;
      // Clients put a line break after their hello, and people between messages.
      while (this.size === 0 && isSpace(this.input[0]) && isSpace(this.input[1])) this.skip(1);

      const start = this.input.toString('latin1', 0, longestHeader);
      const [header, size] = wholeHeader.exec(start) ?? [];
      if (!header && (partOfHeader.test(start) || (this.size === 0 && /^[ \t\r]$/.test(start)))) return false;
      if (!header || (size === '#' && this.size === 0)) {
        const message = 'expected the size of a chunk, as base:1.1 frames its messages';
        throw malformed(message);
      }
      this.skip(header.length);
      if (size === '#') return true;
      this.leftInChunk = Number(size);
      this.requireRoom(this.leftInChunk);
    }
  }

  /** One buffer that doubles, since a list of pieces would cost far more than the bytes of many small chunks. */
  private take(count: number): void {
    this.requireRoom(count);
    if (this.size + count > this.message.length) {
      const room = Math.min(Math.max(this.size + count, 2 * this.message.length), this.maxBytes);
      this.message = Buffer.concat([this.message.subarray(0, this.size)], room);
    }
    this.size += this.input.copy(this.message, this.size, 0, count);
    this.skip(count);
  }

  private skip(count: number): void {
    this.input = this.input.subarray(count);
  }

  private requireRoom(count: number): void {
    if (this.size + count <= this.maxBytes) return;
    throw new RpcError('too-big', `the message is too large: limits.messageBytes is ${this.maxBytes}`, { type: 'rpc' });
  }
}
