import { Writer } from './cursors.ts';
import { encode, type Encodable, type Header, type Message } from './message.ts';

// Each message follows a frame header, of which a socket uses only the length.
const headerSize = 16;
const lengthOffset = 8;

const minLength = 2;
/** Far above any real message, and below what four characters spell, so that a peer that talks text is noticed. */
const maxLength = 128 * 1024 * 1024;

/** Cuts a byte stream into messages. */
export class FrameReader {
  #chunks: Buffer[] = [];
  #buffered = 0;
  #needed = headerSize;

  /** The messages that `chunk` completes. Throws if the stream is not the binary API. */
  push(chunk: Buffer): Buffer[] {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    if (this.#buffered < this.#needed) return [];

    const bytes = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    const messages: Buffer[] = [];
    let start = 0;
    while (start + (this.#needed = frameSize(bytes, start)) <= bytes.length) {
      messages.push(bytes.subarray(start + headerSize, start + this.#needed));
      start += this.#needed;
    }
    this.#buffered = bytes.length - start;
    this.#chunks = this.#buffered > 0 ? [bytes.subarray(start)] : [];
    return messages;
  }
}

/** The size of the frame at `start`, as far as it is known yet. */
function frameSize(bytes: Buffer, start: number): number {
  if (start + headerSize > bytes.length) return headerSize;
  const length = bytes.readUInt32BE(start + lengthOffset);
  if (length < minLength || length > maxLength) throw new RangeError('the peer does not speak the binary API');
  return headerSize + length;
}

/** Frames messages, and hands all those of one tick to `flush` together, to save system calls. */
export class FrameWriter {
  readonly #writer = new Writer();

  constructor(private readonly flush: (bytes: Buffer) => void) {}

  /** Throws if a field does not fit, and then sends nothing of this message. */
  send<M extends Message>(message: M, header: Header, fields: Encodable<M> | undefined): void {
    const writer = this.#writer;
    const start = writer.advance(headerSize);
    try {
      encode(writer, message, header, fields);
    } catch (error) {
      writer.truncate(start);
      throw error;
    }
    writer.buffer.writeUInt32BE(writer.length - start - headerSize, start + lengthOffset);
    if (start === 0) process.nextTick(() => this.flush(writer.take()));
  }
}
