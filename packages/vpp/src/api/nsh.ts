// Generated from the definitions of the VPP API. Do not edit.
import { bool, bytes, call, dump, i32, message, u32, u8 } from '../wire/index.ts';

export const nshAddDelEntry = call(
  message('nsh_add_del_entry', '7dea480b', ['client', 'context'], {
    isAdd: bool,
    nspNsi: u32,
    mdType: u8,
    verOC: u8,
    ttl: u8,
    length: u8,
    nextProtocol: u8,
    c1: u32,
    c2: u32,
    c3: u32,
    c4: u32,
    tlvLength: u8,
    tlv: bytes(248),
  }),
  message('nsh_add_del_entry_reply', '6296a9eb', ['context'], { retval: i32, entryIndex: u32 }),
);

export const nshEntryDump = dump(
  message('nsh_entry_dump', 'cdaf8ccb', ['client', 'context'], { entryIndex: u32 }),
  message('nsh_entry_details', '046fb556', ['context'], {
    entryIndex: u32,
    nspNsi: u32,
    mdType: u8,
    verOC: u8,
    ttl: u8,
    length: u8,
    nextProtocol: u8,
    c1: u32,
    c2: u32,
    c3: u32,
    c4: u32,
    tlvLength: u8,
    tlv: bytes(248),
  }),
);

export const nshAddDelMap = call(
  message('nsh_add_del_map', '0a0f42b0', ['client', 'context'], {
    isAdd: bool,
    nspNsi: u32,
    mappedNspNsi: u32,
    nshAction: u32,
    swIfIndex: u32,
    rxSwIfIndex: u32,
    nextNode: u32,
  }),
  message('nsh_add_del_map_reply', 'b2b127ef', ['context'], { retval: i32, mapIndex: u32 }),
);

export const nshMapDump = dump(
  message('nsh_map_dump', '8fc06b82', ['client', 'context'], { mapIndex: u32 }),
  message('nsh_map_details', '2fefcf49', ['context'], {
    mapIndex: u32,
    nspNsi: u32,
    mappedNspNsi: u32,
    nshAction: u32,
    swIfIndex: u32,
    rxSwIfIndex: u32,
    nextNode: u32,
  }),
);
