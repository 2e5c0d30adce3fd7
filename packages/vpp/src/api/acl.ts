// Generated from the definitions of the VPP API. Do not edit.
import { array, call, countOf, dump, fixedString, i32, message, u32, u8, withDefault } from '../wire/index.ts';
import { aclRuleType } from './types.ts';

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
