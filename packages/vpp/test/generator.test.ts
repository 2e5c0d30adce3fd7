import { expect, test } from '@jest/globals';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { generateBindings } from '../src/generator/bindings.ts';
import { readModules } from '../src/generator/definitions.ts';
import { decode } from '../src/wire/index.ts';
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
  expect(() => generate(['lamps_set', 'lamps_sett'])).toThrow('No .api.json file defines lamps_sett');
});

test('a request that the client could not complete gets no binding', () => {
  expect(() => generate(['lamps_get'])).toThrow('lamps_get pages its answer with a cursor');
});
