// Generated from the definitions of the VPP API. Do not edit.
import { array, bool, call, countOf, dump, f64, i32, message, prefix, u16, u32, u8 } from '../wire/index.ts';
import { ip6ndRaPrefixType } from './types.ts';

export const swInterfaceIp6ndRaConfig = call(
  message('sw_interface_ip6nd_ra_config', '3eb00b1c', ['client', 'context'], {
    swIfIndex: u32,
    suppress: u8,
    managed: u8,
    other: u8,
    llOption: u8,
    sendUnicast: u8,
    cease: u8,
    isNo: bool,
    defaultRouter: u8,
    maxInterval: u32,
    minInterval: u32,
    lifetime: u32,
    initialCount: u32,
    initialInterval: u32,
  }),
  message('sw_interface_ip6nd_ra_config_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceIp6ndRaPrefix = call(
  message('sw_interface_ip6nd_ra_prefix', '82cc1b28', ['client', 'context'], {
    swIfIndex: u32,
    prefix: prefix,
    useDefault: bool,
    noAdvertise: bool,
    offLink: bool,
    noAutoconfig: bool,
    noOnlink: bool,
    isNo: bool,
    valLifetime: u32,
    prefLifetime: u32,
  }),
  message('sw_interface_ip6nd_ra_prefix_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceIp6ndRaDump = dump(
  message('sw_interface_ip6nd_ra_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('sw_interface_ip6nd_ra_details', 'd3198de5', ['context'], {
    swIfIndex: u32,
    curHopLimit: u8,
    advManagedFlag: bool,
    advOtherFlag: bool,
    advRouterLifetime: u16,
    advNeighborReachableTime: u32,
    advRetransmitInterval: u32,
    advLinkMtu: u32,
    sendRadv: bool,
    ceaseRadv: bool,
    sendUnicast: bool,
    advLinkLayerAddress: bool,
    maxRadvInterval: f64,
    minRadvInterval: f64,
    lastRadvTime: f64,
    lastMulticastTime: f64,
    nextMulticastTime: f64,
    initialAdvertsCount: u32,
    initialAdvertsInterval: f64,
    initialAdvertsSent: bool,
    nAdvertisementsSent: u32,
    nSolicitationsRcvd: u32,
    nSolicitationsDropped: u32,
    nPrefixes: countOf('prefixes', u32),
    prefixes: array(ip6ndRaPrefixType, 'nPrefixes'),
  }),
);
