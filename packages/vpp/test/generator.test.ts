import { describe, expect, test } from '@jest/globals';
import { VppSimulator } from '@yangcomb/vpp-sim';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { generateBindings } from '../src/generator/bindings.ts';
import { readModules } from '../src/generator/definitions.ts';
import { call, decode, i32, message, string } from '../src/wire/index.ts';
import { bytesOf } from './support/bytes.ts';

const id = ['u16', '_vl_msg_id'];
const client = ['u32', 'client_index'];
const context = ['u32', 'context'];

const lamps = {
  aliases: { lamp_index: { type: 'u32' } },
  enums: [['lamp_colour', ['LAMP_API_RED', 0], ['LAMP_API_WARM_WHITE', 1], { enumtype: 'u8' }]],
  unions: [],
  types: [['lamp', ['vl_api_lamp_index_t', 'lamp_index', { default: 7 }], ['vl_api_lamp_colour_t', 'colour']]],
  messages: [
    [
      'lamps_set',
      ...[id, client, context],
      ['bool', 'is_on', { default: 'true' }],
      ['bool', 'is_dim', { default: 'false' }],
      ['u64', 'hours', { default: 5 }],
      ['u8', 'n_lamps'],
      ['vl_api_lamp_t', 'lamps', 0, 'n_lamps'],
      { crc: '0x00000001' },
    ],
    ['lamps_set_reply', id, context, ['i32', 'retval'], { crc: '0x00000002' }],
    ['lamp_event', id, client, ['vl_api_lamp_t', 'lamp'], { crc: '0x00000003' }],
    ['lamps_get', id, client, context, ['u32', 'cursor'], { crc: '0x00000004' }],
    ['lamps_get_reply', id, context, ['i32', 'retval'], ['u32', 'cursor'], { crc: '0x00000005' }],
    ['lamp_details', id, context, ['vl_api_lamp_t', 'lamp'], { crc: '0x00000006' }],
  ],
  services: {
    lamps_set: { reply: 'lamps_set_reply', events: ['lamp_event'] },
    lamps_get: { reply: 'lamps_get_reply', stream: true, stream_msg: 'lamp_details' },
  },
};

function generate(wanted) {
  const modules = readModules(temporaryFolder({ 'plugins/lamps.api.json': JSON.stringify(lamps) }));
  return generateBindings(modules, wanted, '@yangcomb/vpp/wire');
}

test('a request gets a working binding, with its reply, events and constants', async () => {
  const api = await import(join(temporaryFolder(Object.fromEntries(generate(['lamps_set']))), 'index.ts'));
  expect(Object.keys(api).sort()).toEqual(['LampColour', 'lampEvent', 'lampsSet']);
  expect(api.LampColour).toEqual({ red: 0, warmWhite: 1 });
  expect(api.lampsSet).toMatchObject({
    kind: 'call',
    request: { name: 'lamps_set', crc: '00000001', header: ['client', 'context'] },
    reply: { name: 'lamps_set_reply', crc: '00000002', header: ['context'] },
    events: [{ name: 'lamp_event', header: ['client'] }],
  });

  const { request } = api.lampsSet;
  expect(decode(request, bytesOf(request, { id: 1 }, { lamps: [{ colour: 1 }] }))).toEqual({
    isOn: true,
    isDim: false,
    hours: 5n,
    nLamps: 1,
    lamps: [{ lampIndex: 7, colour: 1 }],
  });
});

test('a message that no file defines is named', () => {
  expect(() => generate(['lamps_set', 'lamps_sett'])).toThrow('No module of the API defines lamps_sett');
});

test('a request that is answered in pages is a dump that knows the end of a page', async () => {
  const { lampsGet } = await import(join(temporaryFolder(Object.fromEntries(generate(['lamps_get']))), 'index.ts'));
  expect(lampsGet).toMatchObject({
    kind: 'dump',
    reply: { name: 'lamp_details' },
    pageEnd: { name: 'lamps_get_reply' },
  });
});

describe('yangcomb-vpp-bindings', () => {
  const bin = fileURLToPath(new URL('../bin/yangcomb-vpp-bindings.js', import.meta.url));
  const run = (cwd, ...args) => promisify(execFile)(process.execPath, [bin, ...args], { cwd });
  const project = (files) => temporaryFolder({ 'lamps.api.json': JSON.stringify(lamps), ...files });
  const written = (folder) => readFileSync(join(folder, 'src/api/lamps.ts'), 'utf8');

  test('writes the same from a file, a folder and a socket', async () => {
    const getApiJson = call(
      message('get_api_json', '51077d14', ['client', 'context'], {}),
      message('get_api_json_reply', 'ea715b59', ['context'], { retval: i32, json: string }),
    );
    const json = JSON.stringify([{ module: 'lamps', ...lamps }]);
    const simulator = new VppSimulator({ features: [(handle) => handle.call(getApiJson, () => ({ json }))] });
    const socket = join(temporaryFolder(), 'api.sock');
    await simulator.listen(socket);
    try {
      for (const source of ['lamps.api.json', '.', socket]) {
        const folder = project();
        await run(folder, '--from', source, 'lamps_set');
        expect(written(folder).trim()).toBe(generate(['lamps_set']).get('lamps.ts'));
      }
    } finally {
      await simulator.close();
    }
  });

  test('removes bindings that are no longer wanted, and keeps other files', async () => {
    const folder = project({ 'src/api/old.ts': generate(['lamps_set']).get('lamps.ts'), 'src/api/mine.ts': '' });
    await run(folder, '--from', '.', 'lamps_get');
    expect(readdirSync(join(folder, 'src/api')).sort()).toEqual(['index.ts', 'lamps.ts', 'mine.ts', 'types.ts']);
  });

  test.each([
    [{ 'src/api/index.ts': 'mine' }, 'src/api/index.ts is in the way'],
    [{ 'bad.api.json': '{}' }, 'bad.api.json is not an .api.json file of VPP'],
  ])('with %j it refuses', async (files, message) => {
    await expect(run(project(files), '--from', '.', 'lamps_set')).rejects.toThrow(message);
  });
});
