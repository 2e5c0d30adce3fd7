import type { Md2Data } from './generated/model.ts';

const headerBytes = 4;

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

/** The context headers of MD type 2 (RFC 8300, section 2.5.1). */
export function encodeOptions(options: readonly Md2Data[]): Buffer {
  return Buffer.concat(
    options.map(({ md2Class, type, metadata = '' }) => {
      const bytes = Buffer.alloc(headerBytes + padded(metadata.length / 2));
      bytes.writeUInt16BE(md2Class);
      bytes.set([type, metadata.length / 2], 2);
      bytes.write(metadata, headerBytes, 'hex');
      return bytes;
    }),
  );
}

export function decodeOptions(bytes: Buffer): Md2Data[] {
  if (bytes.length < headerBytes) return [];
  const len = bytes.readUInt8(3);
  const metadata = bytes.toString('hex', headerBytes, headerBytes + len) || undefined;
  return [
    { md2Class: bytes.readUInt16BE(), type: bytes.readUInt8(2), len, metadata },
    ...decodeOptions(bytes.subarray(headerBytes + padded(len))),
  ];
}
