import ipaddr from 'ipaddr.js';
import { isIPv4, isIPv6 } from 'node:net';
import type { Codec } from './codec.ts';
import { u8 } from './scalars.ts';

function textual(size: number, format: (bytes: Buffer) => string, parse: (text: string) => number[]): Codec<string> {
  return {
    size,
    read: (reader) => format(reader.bytes(size)),
    write: (writer, text) => writer.bytes(text === undefined ? [] : parse(text), size),
  };
}

function refuse(text: string, expected: string): never {
  throw new RangeError(`${JSON.stringify(text)} is not ${expected}`);
}

const formatIp4 = (bytes: Buffer): string => bytes.join('.');
const formatIp6 = (bytes: Buffer): string => new ipaddr.IPv6([...bytes]).toRFC5952String();

function parseIp4(text: string): number[] {
  if (!isIPv4(text)) refuse(text, 'an IPv4 address');
  // Several times as fast as `split`, and every route has two addresses.
  const octets = [0, 0, 0, 0];
  for (let index = 0, octet = 0; index < text.length; index++) {
    if (text[index] === '.') octet++;
    else octets[octet] = (octets[octet] ?? 0) * 10 + text.charCodeAt(index) - 0x30;
  }
  return octets;
}

function parseIp6(text: string): number[] {
  if (!isIPv6(text) || text.includes('%')) refuse(text, 'an IPv6 address without a zone');
  // ipaddr.js would take ::192.0.2.1 for ::ffff:192.0.2.1.
  return ipaddr.IPv6.parse(text.replace(/^::(?=\d+\.)/, '0:0:0:0:0:0:')).toByteArray();
}

export const ip4Address = textual(4, formatIp4, parseIp4);
export const ip6Address = textual(16, formatIp6, parseIp6);

/** A family, 0 for IPv4 and 1 for IPv6, and room for either address. */
export const address = textual(
  17,
  (bytes) => (bytes[0] === 1 ? formatIp6(bytes.subarray(1)) : formatIp4(bytes.subarray(1, 5))),
  (text) => (text.includes(':') ? [1, ...parseIp6(text)] : [0, ...parseIp4(text)]),
);

export const macAddress = textual(
  6,
  (bytes) => bytes.toString('hex').replace(/..(?!$)/g, '$&:'),
  (text) =>
    /^[\da-f]{2}(:[\da-f]{2}){5}$/i.test(text)
      ? text.split(':').map((octet) => parseInt(octet, 16))
      : refuse(text, 'a MAC address'),
);

function splitPrefix(text: string): [host: string, length: number] {
  const [, host, length] = /^(.+)\/(\d+)$/.exec(text) ?? [];
  if (!host || Number(length) > (host.includes(':') ? 128 : 32)) refuse(text, 'a prefix');
  return [host, Number(length)];
}

/** Host bits are kept, since VPP uses the same layout for an interface's address with its prefix length. */
function withLength(host: Codec<string>): Codec<string> {
  return {
    size: host.size + u8.size,
    read: (reader, siblings) => `${host.read(reader, siblings)}/${u8.read(reader, siblings)}`,
    write(writer, text, siblings) {
      const [hostText, length] = text === undefined ? [] : splitPrefix(text);
      host.write(writer, hostText, siblings);
      u8.write(writer, length, siblings);
    },
  };
}

export const prefix = withLength(address);
export const ip4Prefix = withLength(ip4Address);
export const ip6Prefix = withLength(ip6Address);
