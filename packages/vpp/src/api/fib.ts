// Generated from the definitions of the VPP API. Do not edit.
import { fibSourceType } from './types.ts';
import { call, dump, i32, message, u8 } from '../wire/index.ts';

export const fibSourceAdd = call(
  message('fib_source_add', 'b3ac2aec', ['client', 'context'], { src: fibSourceType }),
  message('fib_source_add_reply', '604fd6f1', ['context'], { retval: i32, id: u8 }),
);

export const fibSourceDump = dump(
  message('fib_source_dump', '51077d14', ['client', 'context'], {}),
  message('fib_source_details', '8668acdb', ['context'], { src: fibSourceType }),
);
