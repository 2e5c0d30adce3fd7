// Generated from the definitions of the VPP API. Do not edit.
import { call, i32, message, string } from '../wire/index.ts';

export const cliInband = call(
  message('cli_inband', 'f8377302', ['client', 'context'], { cmd: string }),
  message('cli_inband_reply', '05879051', ['context'], { retval: i32, reply: string }),
);
