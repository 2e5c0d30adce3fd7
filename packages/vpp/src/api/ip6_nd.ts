// Generated from the definitions of the VPP API. Do not edit.
import {
  array,
  bool,
  call,
  countOf,
  dump,
  f64,
  i32,
  ip6Address,
  message,
  prefix,
  u16,
  u32,
  u8,
} from '../wire/index.ts';
import { ip6RaPrefixInfoType, ip6ndRaPrefixType } from './types.ts';

export const ip6RaEvent = message('ip6_ra_event', '0364c1c5', ['client'], {
  pid: u32,
  swIfIndex: u32,
  routerAddr: ip6Address,
  currentHopLimit: u8,
  flags: u8,
  routerLifetimeInSec: u16,
  neighborReachableTimeInMsec: u32,
  timeInMsecBetweenRetransmittedNeighborSolicitations: u32,
  nPrefixes: countOf('prefixes', u32),
  prefixes: array(ip6RaPrefixInfoType, 'nPrefixes'),
});

export const wantIp6RaEvents = call(
  message('want_ip6_ra_events', '3ec6d6c2', ['client', 'context'], { enable: bool, pid: u32 }),
  message('want_ip6_ra_events_reply', 'e8d4e804', ['context'], { retval: i32 }),
  [ip6RaEvent],
);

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

export const ip6ndProxyEnableDisable = call(
  message('ip6nd_proxy_enable_disable', '7daa1e3a', ['client', 'context'], { swIfIndex: u32, isEnable: bool }),
  message('ip6nd_proxy_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ip6ndProxyAddDel = call(
  message('ip6nd_proxy_add_del', 'c2e4a686', ['client', 'context'], { swIfIndex: u32, isAdd: bool, ip: ip6Address }),
  message('ip6nd_proxy_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ip6ndProxyDump = dump(
  message('ip6nd_proxy_dump', '51077d14', ['client', 'context'], {}),
  message('ip6nd_proxy_details', '30b9ff4a', ['context'], { swIfIndex: u32, ip: ip6Address }),
);

export const ip6ndSendRouterSolicitation = call(
  message('ip6nd_send_router_solicitation', 'e5de609c', ['client', 'context'], {
    irt: u32,
    mrt: u32,
    mrc: u32,
    mrd: u32,
    swIfIndex: u32,
    stop: bool,
  }),
  message('ip6nd_send_router_solicitation_reply', 'e8d4e804', ['context'], { retval: i32 }),
);
