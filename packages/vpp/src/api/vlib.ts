// Generated from the definitions of the VPP API. Do not edit.
import { call, fixedString, i32, message, string, u32 } from '../wire/index.ts';

export const cliInband = call(
  message('cli_inband', 'f8377302', ['client', 'context'], { cmd: string }),
  message('cli_inband_reply', '05879051', ['context'], { retval: i32, reply: string }),
);

export const getNextIndex = call(
  message('get_next_index', '2457116d', ['client', 'context'], {
    nodeName: fixedString(64),
    nextName: fixedString(64),
  }),
  message('get_next_index_reply', '2ed75f32', ['context'], { retval: i32, nextIndex: u32 }),
);
