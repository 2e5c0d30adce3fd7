// Generated from the definitions of the VPP API. Do not edit.
import { array, bool, call, countOf, dump, fixedString, i32, message, u32, u8, withDefault } from '../wire/index.ts';
import { bridgeDomainSwIfType } from './types.ts';

export const bridgeDomainAddDelV2 = call(
  message('bridge_domain_add_del_v2', '600b7170', ['client', 'context'], {
    bdId: u32,
    flood: bool,
    uuFlood: bool,
    forward: bool,
    learn: bool,
    arpTerm: bool,
    arpUfwd: bool,
    macAge: u8,
    bdTag: fixedString(64),
    isAdd: withDefault(bool, true),
  }),
  message('bridge_domain_add_del_v2_reply', 'fcb1e980', ['context'], { retval: i32, bdId: u32 }),
);

export const bridgeDomainDump = dump(
  message('bridge_domain_dump', '74396a43', ['client', 'context'], {
    bdId: withDefault(u32, 0xffffffff),
    swIfIndex: withDefault(u32, 0xffffffff),
  }),
  message('bridge_domain_details', '0fa506fd', ['context'], {
    bdId: u32,
    flood: bool,
    uuFlood: bool,
    forward: bool,
    learn: bool,
    arpTerm: bool,
    arpUfwd: bool,
    macAge: u8,
    bdTag: fixedString(64),
    bviSwIfIndex: u32,
    uuFwdSwIfIndex: u32,
    nSwIfs: countOf('swIfDetails', u32),
    swIfDetails: array(bridgeDomainSwIfType, 'nSwIfs'),
  }),
);

export const bridgeDomainSetMacAge = call(
  message('bridge_domain_set_mac_age', 'b537ad7b', ['client', 'context'], { bdId: u32, macAge: u8 }),
  message('bridge_domain_set_mac_age_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bridgeFlags = call(
  message('bridge_flags', '1b0c5fbd', ['client', 'context'], { bdId: u32, isSet: bool, flags: u32 }),
  message('bridge_flags_reply', '29b2a2b3', ['context'], { retval: i32, resultingFeatureBitmap: u32 }),
);

export const swInterfaceSetL2Bridge = call(
  message('sw_interface_set_l2_bridge', 'd0678b13', ['client', 'context'], {
    rxSwIfIndex: u32,
    bdId: u32,
    portType: u32,
    shg: u8,
    enable: withDefault(bool, true),
  }),
  message('sw_interface_set_l2_bridge_reply', 'e8d4e804', ['context'], { retval: i32 }),
);
