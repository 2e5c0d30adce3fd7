// Generated from the definitions of the VPP API. Do not edit.
import { dump, message } from '../wire/index.ts';
import { fibSourceType } from './types.ts';

export const fibSourceDump = dump(
  message('fib_source_dump', '51077d14', ['client', 'context'], {}),
  message('fib_source_details', '8668acdb', ['context'], { src: fibSourceType }),
);
