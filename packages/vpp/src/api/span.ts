// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, dump, i32, message, u32 } from '../wire/index.ts';

export const swInterfaceSpanEnableDisable = call(
  message('sw_interface_span_enable_disable', '23ddd96b', ['client', 'context'], {
    swIfIndexFrom: u32,
    swIfIndexTo: u32,
    state: u32,
    isL2: bool,
  }),
  message('sw_interface_span_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSpanDump = dump(
  message('sw_interface_span_dump', 'd6cf0c3d', ['client', 'context'], { isL2: bool }),
  message('sw_interface_span_details', '8a20e79f', ['context'], {
    swIfIndexFrom: u32,
    swIfIndexTo: u32,
    state: u32,
    isL2: bool,
  }),
);
