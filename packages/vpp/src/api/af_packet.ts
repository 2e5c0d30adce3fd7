// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, dump, fixedString, i32, macAddress, message, u16, u32, withDefault } from '../wire/index.ts';

export const afPacketCreateV3 = call(
  message('af_packet_create_v3', 'b3a809d4', ['client', 'context'], {
    mode: u32,
    hwAddr: macAddress,
    useRandomHwAddr: bool,
    hostIfName: fixedString(64),
    rxFrameSize: u32,
    txFrameSize: u32,
    rxFramesPerBlock: u32,
    txFramesPerBlock: u32,
    flags: u32,
    numRxQueues: withDefault(u16, 1),
    numTxQueues: withDefault(u16, 1),
  }),
  message('af_packet_create_v3_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const afPacketDelete = call(
  message('af_packet_delete', '863fa648', ['client', 'context'], { hostIfName: fixedString(64) }),
  message('af_packet_delete_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const afPacketDump = dump(
  message('af_packet_dump', '51077d14', ['client', 'context'], {}),
  message('af_packet_details', '58c7c042', ['context'], { swIfIndex: u32, hostIfName: fixedString(64) }),
);
