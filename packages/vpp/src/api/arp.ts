// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, dump, i32, message, u32 } from '../wire/index.ts';
import { proxyArpType } from './types.ts';

export const proxyArpAddDel = call(
  message('proxy_arp_add_del', '1823c3e7', ['client', 'context'], { isAdd: bool, proxy: proxyArpType }),
  message('proxy_arp_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const proxyArpDump = dump(
  message('proxy_arp_dump', '51077d14', ['client', 'context'], {}),
  message('proxy_arp_details', '5b948673', ['context'], { proxy: proxyArpType }),
);

export const proxyArpIntfcEnableDisable = call(
  message('proxy_arp_intfc_enable_disable', 'ae6cfcfb', ['client', 'context'], { swIfIndex: u32, enable: bool }),
  message('proxy_arp_intfc_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const proxyArpIntfcDump = dump(
  message('proxy_arp_intfc_dump', '51077d14', ['client', 'context'], {}),
  message('proxy_arp_intfc_details', 'f6458e5f', ['context'], { swIfIndex: u32 }),
);
