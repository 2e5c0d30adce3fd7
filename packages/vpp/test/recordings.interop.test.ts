import { expect, test } from '@jest/globals';
import ipaddr from 'ipaddr.js';
import { join } from 'node:path';
import { fixture } from '../../../test/support/fixtures.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { generateBindings } from '../src/generator/bindings.ts';
import { readModules } from '../src/generator/definitions.ts';
import { camelCase } from '../src/generator/names.ts';
import { decode, idOf } from '../src/wire/index.ts';
import { bytesOf } from './support/bytes.ts';
import { readRecordings } from './support/recordings.ts';

// Without their services, all messages get a layout of their own.
const modules = readModules(fixture('vpp/api')).map((module) => ({ ...module, services: {} }));
const names = modules.flatMap(({ messages }) => [...messages.keys()]);
const sources = generateBindings(modules, names, '@yangcomb/vpp/wire');
const layouts = await import(join(temporaryFolder(Object.fromEntries(sources)), 'index.ts'));

const networkOf = (prefix) => `${ipaddr.IPv4.networkAddressFromCIDR(prefix)}/${prefix.split('/')[1]}`;

/** Our value in the recorder's notation, which also spells out the members of a union that are not meant. */
function likeRecorded(ours, theirs) {
  if (ours instanceof Uint8Array) return [{ hex: Buffer.from(ours).toString('hex') }, theirs];
  if (typeof ours === 'bigint') return [Number(ours), theirs];
  // The recorder clears the host bits of a route's prefix, though VPP sends them.
  if (ours !== theirs && ipaddr.IPv4.isValidCIDR(String(ours))) return [networkOf(ours), theirs];
  if (typeof ours !== 'object') return [ours, theirs];
  const recorded = Object.fromEntries(Object.entries(theirs).map(([name, value]) => [camelCase(name), value]));
  const pairs = Object.entries(ours).map(([name, value]) => [name, likeRecorded(value, recorded[name])]);
  return [0, 1].map((side) => Object.fromEntries(pairs.map(([name, pair]) => [name, pair[side]])));
}

test('every message of the API has a layout that encodes its defaults and decodes them', () => {
  expect(names.length).toBeGreaterThan(500);
  for (const layout of names.map((name) => layouts[camelCase(name)])) {
    const bytes = bytesOf(layout, { id: 1 }, {});
    expect(bytesOf(layout, { id: 1 }, decode(layout, bytes))).toEqual(bytes);
  }
});

test.each(Object.entries(readRecordings()))('%s decodes to the recorded fields and encodes back', (_, lines) => {
  for (const { message, crc, fields, bytes, hex } of lines) {
    const layout = layouts[camelCase(message)];
    const decoded = decode(layout, bytes);
    const [ours, theirs] = likeRecorded(decoded, fields);
    expect({ message, crc: layout.crc, ...ours }).toEqual({ message, crc, ...theirs });

    const header = { id: idOf(bytes), client: fields.client_index, context: fields.context };
    expect({ message, hex: bytesOf(layout, header, decoded).toString('hex') }).toEqual({ message, hex });
  }
});
