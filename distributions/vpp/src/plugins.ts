import { routing } from '@yangcomb/routing';
import { vppAcl } from '@yangcomb/vpp-acl';
import { vppInterfaces } from '@yangcomb/vpp-interfaces';
import { vppLisp } from '@yangcomb/vpp-lisp';
import { vppManagement, vppManagementCli } from '@yangcomb/vpp-management';
import { vppNat } from '@yangcomb/vpp-nat';
import { vppNsh } from '@yangcomb/vpp-nsh';
import { vppRouting } from '@yangcomb/vpp-routing';

export const plugins = [
  vppManagement,
  vppManagementCli,
  vppInterfaces,
  routing,
  vppRouting,
  vppAcl,
  vppNat,
  vppLisp,
  vppNsh,
];
