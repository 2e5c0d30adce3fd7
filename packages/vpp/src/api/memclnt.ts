// Generated from the definitions of the VPP API. Do not edit.
import { array, call, countOf, fixedString, i32, message, u16, u32 } from '../wire/index.ts';
import { messageTableEntryType } from './types.ts';

export const sockclntCreate = call(
  message('sockclnt_create', '455fb9c4', ['context'], { name: fixedString(64) }),
  message('sockclnt_create_reply', '35166268', ['client', 'context'], {
    response: i32,
    index: u32,
    count: countOf('messageTable', u16),
    messageTable: array(messageTableEntryType, 'count'),
  }),
);

export const sockclntDelete = call(
  message('sockclnt_delete', '8ac76db6', ['client', 'context'], { index: u32 }),
  message('sockclnt_delete_reply', '8f38b1ee', ['context'], { response: i32 }),
);

export const controlPing = call(
  message('control_ping', '51077d14', ['client', 'context'], {}),
  message('control_ping_reply', 'f6b0b8ca', ['context'], { retval: i32, clientIndex: u32, vpePid: u32 }),
);
