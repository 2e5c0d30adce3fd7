import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as wire from '../src/wire/index.ts';
import { bytesOf, framed } from './support/bytes.ts';

const seeded = { seed: 2606, numRuns: 200 };
const layoutOf = (fields) => wire.message('sample', '', [], fields);
const encoded = (codec, value) => bytesOf(layoutOf({ value: codec }), { id: 0 }, { value });
const hex = (codec, value) => encoded(codec, value).subarray(2).toString('hex');
const roundTrip = (codec, value) => wire.decode(layoutOf({ value: codec }), encoded(codec, value)).value;

const natural = (bits) => fc.integer({ min: 0, max: 2 ** bits - 1 });
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const ip4 = fc.ipV4();
// The URL standard writes IPv6 as RFC 5952 does, and has a parser of its own.
const canonical = (text) => new URL(`http://[${text}]`).hostname.slice(1, -1);
const ip6 = exactly(8, fc.oneof(fc.constantFrom(0, 0, 0xffff), natural(16))).map((groups) =>
  canonical(groups.map((group) => group.toString(16)).join(':')),
);
const prefixOf = (host, max) => fc.tuple(host, fc.nat(max)).map((parts) => parts.join('/'));

const leaves = [
  [wire.bool, fc.boolean()],
  [wire.u8, natural(8)],
  [wire.u16, natural(16)],
  [wire.u32, natural(32)],
  [wire.u64, fc.bigInt(0n, 2n ** 64n - 1n)],
  [wire.i8, fc.integer({ min: -128, max: 127 })],
  [wire.i16, fc.integer({ min: -32768, max: 32767 })],
  [wire.i32, fc.integer()],
  [wire.i64, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [wire.f64, fc.double()],
  [wire.string, fc.string({ unit: 'binary' })],
  [wire.fixedString(32), fc.string({ unit: 'grapheme-composite', maxLength: 7 })],
  [wire.bytes(5), fc.uint8Array({ minLength: 5, maxLength: 5 })],
  [wire.macAddress, exactly(6, fc.stringMatching(/^[0-9a-f]{2}$/)).map((octets) => octets.join(':'))],
  [wire.ip4Address, ip4],
  [wire.ip6Address, ip6],
  [wire.address, fc.oneof(ip4, ip6)],
  [wire.ip4Prefix, prefixOf(ip4, 32)],
  [wire.ip6Prefix, prefixOf(ip6, 128)],
  [wire.prefix, fc.oneof(prefixOf(ip4, 32), prefixOf(ip6, 128))],
];

/** A random layout, paired with the generator of its values. */
const layouts = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...leaves), tie('fixed'), tie('counted'), tie('pair')),
  fixed: tie('any').map(([codec, values]) => [wire.array(codec, 2), exactly(2, values)]),
  counted: tie('any').map(([codec, values]) => [
    wire.struct({ count: wire.countOf('items', wire.u8), items: wire.array(codec, 'count') }),
    fc.array(values, { maxLength: 3 }).map((items) => ({ count: items.length, items })),
  ]),
  pair: fc
    .tuple(tie('any'), tie('any'))
    .map(([a, b]) => [wire.struct({ a: a[0], b: b[0] }), fc.record({ a: a[1], b: b[1] })]),
})).any;

describe('any layout', () => {
  test('decodes what it encoded', () => {
    const cases = layouts.chain(([codec, values]) => fc.tuple(fc.constant(codec), values));
    const property = fc.property(cases, ([codec, value]) => void expect(roundTrip(codec, value)).toEqual(value));
    fc.assert(property, { ...seeded, numRuns: 1000 });
  });

  test('encodes an omitted value as zeros', () => {
    fc.assert(
      fc.property(layouts, ([codec]) => hex(codec, undefined) === '00'.repeat(codec.size)),
      seeded,
    );
  });
});

describe('values', () => {
  test.each([
    ['a negative number', wire.i32, -2, 'fffffffe'],
    ['a 64-bit number', wire.u64, 2n ** 63n + 1n, '8000000000000001'],
    ['a float, which is little-endian', wire.f64, 1, '000000000000f03f'],
    ['a fixed string', wire.fixedString(4), 'é', 'c3a90000'],
    ['a variable string', wire.string, 'é', '00000002c3a9'],
    ['a short array', wire.array(wire.u16, 2), [1], '00010000'],
    ['a prefix', wire.prefix, '192.0.2.1/24', `00c0000201${'00'.repeat(12)}18`],
    ['a default', wire.withDefault(wire.u8, 9), undefined, '09'],
    ['a zero in place of a default', wire.withDefault(wire.u8, 9), 0, '00'],
  ])('%s', (_, codec, value, expected) => {
    expect(hex(codec, value)).toBe(expected);
  });

  test('IPv6 in any spelling comes back in the form of RFC 5952', () => {
    expect(roundTrip(wire.address, '2001:0DB8:0:0:1:0:0:1')).toBe('2001:db8::1:0:0:1');
    expect(roundTrip(wire.address, '::192.0.2.1')).toBe('::c000:201');
    const spellings = fc.ipV6().filter((text) => URL.canParse(`http://[${text}]`));
    fc.assert(
      fc.property(spellings, (text) => roundTrip(wire.address, text) === canonical(text)),
      seeded,
    );
  });

  test.each([
    [wire.u8, 256, '256 is not an integer from 0 to 255'],
    [wire.u32, 1.5, '1.5 is not an integer'],
    [wire.u32, NaN, 'NaN is not an integer'],
    [wire.u64, -1n, 'out of range'],
    [wire.fixedString(4), 'éé', 'longer than 3 bytes'],
    [wire.fixedString(4), 'a\0b', 'contains a NUL'],
    [wire.array(wire.u16, 1), [1, 2], '2 items do not fit in 1'],
    [wire.bytes(1), new Uint8Array(2), '2 items do not fit in 1'],
    [wire.address, '10.1', '"10.1" is not an IPv4 address'],
    [wire.address, 'fe80::1%eth0', 'not an IPv6 address without a zone'],
    [wire.ip4Address, '::1', 'not an IPv4 address'],
    [wire.prefix, '10.0.0.0/33', 'not a prefix'],
    [wire.prefix, '10.0.0.0', 'not a prefix'],
    [wire.macAddress, '02:00:00:00:00', 'not a MAC address'],
    [wire.struct({ inner: wire.u8 }), { inner: -1 }, 'sample: value: inner: -1'],
  ])('one that does not fit is refused (%#)', (codec, value, reason) => {
    expect(() => encoded(codec, value)).toThrow(reason);
  });
});

describe('a union', () => {
  const members = { ip4: wire.ip4Address, ip6: wire.ip6Address };
  const tagged = wire.struct({ af: wire.u8, un: wire.union(members, { field: 'af', cases: { 0: 'ip4', 1: 'ip6' } }) });

  test('without a discriminator decodes as every member, and encodes back', () => {
    const decoded = roundTrip(wire.union(members), { ip6: '2001:db8::1' });
    expect(decoded).toEqual({ ip4: '32.1.13.184', ip6: '2001:db8::1' });
    expect(roundTrip(wire.union(members), decoded)).toEqual(decoded);
  });

  test('with a discriminator holds only the selected member', () => {
    expect(hex(tagged, { un: { ip4: '10.0.0.1' } })).toBe(hex(wire.address, '10.0.0.1'));
    expect(roundTrip(tagged, { af: 1, un: { ip6: '::1' } })).toEqual({ af: 1, un: { ip6: '::1' } });
    expect(() => encoded(tagged, { af: 1, un: { ip4: '10.0.0.1' } })).toThrow('un: ip4 is not the member');
  });
});

describe('frames', () => {
  test('are found wherever the stream is cut', () => {
    const messages = fc.array(fc.uint8Array({ minLength: 2, maxLength: 40 }).map((bytes) => Buffer.from(bytes)));
    const property = fc.property(messages, fc.infiniteStream(fc.integer({ min: 1, max: 70 })), (sent, sizes) => {
      const reader = new wire.FrameReader();
      const received = [];
      for (let rest = Buffer.concat(sent.map(framed)); rest.length > 0;) {
        const size = sizes.next().value;
        received.push(...reader.push(rest.subarray(0, size)));
        rest = rest.subarray(size);
      }
      expect(received).toEqual(sent);
    });
    fc.assert(property, seeded);
  });

  test('of one tick leave in one write, however many there are', async () => {
    const layout = layoutOf({ text: wire.fixedString(64) });
    const texts = Array.from({ length: 1000 }, (_, index) => `text ${index}`);
    const writes = [];
    const writer = new wire.FrameWriter((bytes) => writes.push(bytes));
    for (const text of texts) writer.send(layout, { id: 1 }, { text });
    await new Promise(setImmediate);
    expect(writes).toHaveLength(1);
    expect(new wire.FrameReader().push(writes[0]).map((bytes) => wire.decode(layout, bytes).text)).toEqual(texts);
  });
});
