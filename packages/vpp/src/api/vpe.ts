// Generated from the definitions of the VPP API. Do not edit.
import { call, fixedString, i32, message } from '../wire/index.ts';

export const showVersion = call(
  message('show_version', '51077d14', ['client', 'context'], {}),
  message('show_version_reply', 'c919bde1', ['context'], {
    retval: i32,
    program: fixedString(32),
    version: fixedString(32),
    buildDate: fixedString(32),
    buildDirectory: fixedString(256),
  }),
);
