import { Writer } from '../../src/wire/cursors.ts';
import { encode } from '../../src/wire/message.ts';

/** A message without its frame. */
export function bytesOf(layout, header, fields) {
  const writer = new Writer();
  encode(writer, layout, header, fields);
  return writer.take();
}

export function framed(bytes) {
  const header = Buffer.alloc(16);
  header.writeUInt32BE(bytes.length, 8);
  return Buffer.concat([header, bytes]);
}
