// Generated from the definitions of the VPP API. Do not edit.
import {
  array,
  bool,
  call,
  countOf,
  dump,
  fixedString,
  i32,
  message,
  u16,
  u32,
  u64,
  u8,
  withDefault,
} from '../wire/index.ts';
import { aclRuleType, macipAclRuleType } from './types.ts';

export const aclPluginGetVersion = call(
  message('acl_plugin_get_version', '51077d14', ['client', 'context'], {}),
  message('acl_plugin_get_version_reply', '9b32cf86', ['context'], { major: u32, minor: u32 }),
);

export const aclPluginControlPing = call(
  message('acl_plugin_control_ping', '51077d14', ['client', 'context'], {}),
  message('acl_plugin_control_ping_reply', 'f6b0b8ca', ['context'], { retval: i32, clientIndex: u32, vpePid: u32 }),
);

export const aclPluginGetConnTableMaxEntries = call(
  message('acl_plugin_get_conn_table_max_entries', '51077d14', ['client', 'context'], {}),
  message('acl_plugin_get_conn_table_max_entries_reply', '7a096d3d', ['context'], { connTableMaxEntries: u64 }),
);

export const aclAddReplace = call(
  message('acl_add_replace', 'ee5c2f18', ['client', 'context'], {
    aclIndex: u32,
    tag: fixedString(64),
    count: countOf('r', u32),
    r: array(aclRuleType, 'count'),
  }),
  message('acl_add_replace_reply', 'ac407b0c', ['context'], { aclIndex: u32, retval: i32 }),
);

export const aclDel = call(
  message('acl_del', 'ef34fea4', ['client', 'context'], { aclIndex: u32 }),
  message('acl_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const aclInterfaceAddDel = call(
  message('acl_interface_add_del', '4b54bebd', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    isInput: bool,
    swIfIndex: u32,
    aclIndex: u32,
  }),
  message('acl_interface_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const aclInterfaceSetAclList = call(
  message('acl_interface_set_acl_list', '473982bd', ['client', 'context'], {
    swIfIndex: u32,
    count: countOf('acls', u8),
    nInput: u8,
    acls: array(u32, 'count'),
  }),
  message('acl_interface_set_acl_list_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const aclDump = dump(
  message('acl_dump', 'ef34fea4', ['client', 'context'], { aclIndex: u32 }),
  message('acl_details', '95babae0', ['context'], {
    aclIndex: u32,
    tag: fixedString(64),
    count: countOf('r', u32),
    r: array(aclRuleType, 'count'),
  }),
);

export const aclInterfaceListDump = dump(
  message('acl_interface_list_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: withDefault(u32, 0xffffffff) }),
  message('acl_interface_list_details', 'e695d256', ['context'], {
    swIfIndex: u32,
    count: countOf('acls', u8),
    nInput: u8,
    acls: array(u32, 'count'),
  }),
);

export const macipAclAdd = call(
  message('macip_acl_add', 'ce6fbad0', ['client', 'context'], {
    tag: fixedString(64),
    count: countOf('r', u32),
    r: array(macipAclRuleType, 'count'),
  }),
  message('macip_acl_add_reply', 'ac407b0c', ['context'], { aclIndex: u32, retval: i32 }),
);

export const macipAclAddReplace = call(
  message('macip_acl_add_replace', '2a461dd4', ['client', 'context'], {
    aclIndex: withDefault(u32, 0xffffffff),
    tag: fixedString(64),
    count: countOf('r', u32),
    r: array(macipAclRuleType, 'count'),
  }),
  message('macip_acl_add_replace_reply', 'ac407b0c', ['context'], { aclIndex: u32, retval: i32 }),
);

export const macipAclDel = call(
  message('macip_acl_del', 'ef34fea4', ['client', 'context'], { aclIndex: u32 }),
  message('macip_acl_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const macipAclInterfaceAddDel = call(
  message('macip_acl_interface_add_del', '4b8690b1', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    swIfIndex: u32,
    aclIndex: u32,
  }),
  message('macip_acl_interface_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const macipAclDump = dump(
  message('macip_acl_dump', 'ef34fea4', ['client', 'context'], { aclIndex: withDefault(u32, 0xffffffff) }),
  message('macip_acl_details', '27135b59', ['context'], {
    aclIndex: u32,
    tag: fixedString(64),
    count: countOf('r', u32),
    r: array(macipAclRuleType, 'count'),
  }),
);

export const macipAclInterfaceGet = call(
  message('macip_acl_interface_get', '51077d14', ['client', 'context'], {}),
  message('macip_acl_interface_get_reply', 'accf9b05', ['context'], {
    count: countOf('acls', u32),
    acls: array(u32, 'count'),
  }),
);

export const macipAclInterfaceListDump = dump(
  message('macip_acl_interface_list_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('macip_acl_interface_list_details', 'a0c5d56d', ['context'], {
    swIfIndex: u32,
    count: countOf('acls', u8),
    acls: array(u32, 'count'),
  }),
);

export const aclInterfaceSetEtypeWhitelist = call(
  message('acl_interface_set_etype_whitelist', '3f5c2d2d', ['client', 'context'], {
    swIfIndex: u32,
    count: countOf('whitelist', u8),
    nInput: u8,
    whitelist: array(u16, 'count'),
  }),
  message('acl_interface_set_etype_whitelist_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const aclInterfaceEtypeWhitelistDump = dump(
  message('acl_interface_etype_whitelist_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('acl_interface_etype_whitelist_details', 'cc2bfded', ['context'], {
    swIfIndex: u32,
    count: countOf('whitelist', u8),
    nInput: u8,
    whitelist: array(u16, 'count'),
  }),
);

export const aclStatsIntfCountersEnable = call(
  message('acl_stats_intf_counters_enable', 'b3e225d2', ['client', 'context'], { enable: bool }),
  message('acl_stats_intf_counters_enable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const aclPluginUseHashLookupSet = call(
  message('acl_plugin_use_hash_lookup_set', 'b3e225d2', ['client', 'context'], { enable: bool }),
  message('acl_plugin_use_hash_lookup_set_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const aclPluginUseHashLookupGet = call(
  message('acl_plugin_use_hash_lookup_get', '51077d14', ['client', 'context'], {}),
  message('acl_plugin_use_hash_lookup_get_reply', '5392ad31', ['context'], { enable: bool }),
);
