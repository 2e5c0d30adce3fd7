// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, dump, fixedString, i32, macAddress, message, u32, withDefault } from '../wire/index.ts';

export const createVhostUserIfV2 = call(
  message('create_vhost_user_if_v2', 'dba1cc1d', ['client', 'context'], {
    isServer: bool,
    sockFilename: fixedString(256),
    renumber: bool,
    disableMrgRxbuf: bool,
    disableIndirectDesc: bool,
    enableGso: bool,
    enablePacked: bool,
    enableEventIdx: bool,
    customDevInstance: u32,
    useCustomMac: bool,
    macAddress: macAddress,
    tag: fixedString(64),
  }),
  message('create_vhost_user_if_v2_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const deleteVhostUserIf = call(
  message('delete_vhost_user_if', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('delete_vhost_user_if_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceVhostUserDump = dump(
  message('sw_interface_vhost_user_dump', 'f9e6675e', ['client', 'context'], {
    swIfIndex: withDefault(u32, 0xffffffff),
  }),
  message('sw_interface_vhost_user_details', '0cee1e53', ['context'], {
    swIfIndex: u32,
    interfaceName: fixedString(64),
    virtioNetHdrSz: u32,
    featuresFirst32: u32,
    featuresLast32: u32,
    isServer: bool,
    sockFilename: fixedString(256),
    numRegions: u32,
    sockErrno: i32,
  }),
);
