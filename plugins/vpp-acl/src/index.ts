import { definePlugin } from '@yangcomb/core';
import { AclNames } from './acl-names.ts';
import { AclReader } from './acl-reader.ts';
import { AclWriter } from './acl-writer.ts';
import { AttachmentInitializer, AttachmentReader } from './attachment-readers.ts';
import { AttachmentWriter } from './attachment-writer.ts';
import { ietfAccessControlListModule, vppAclModule } from './generated/model.ts';
import { TypeGuard } from './type-guard.ts';

const matches = ['ipv4', 'ipv6', 'tcp', 'udp', 'icmp'].map((header) => `match-on-${header}`);

export const vppAcl = definePlugin({
  name: 'vpp-acl',
  yang: [
    { ...ietfAccessControlListModule, features: [...matches, 'ipv4', 'ipv6', 'interface-attachment'] },
    vppAclModule,
  ],
  writers: [AclWriter, AttachmentWriter],
  readers: [AclReader, AttachmentReader],
  initializers: [AclReader, AttachmentInitializer],
  transactionHooks: [TypeGuard],
  services: [AclNames],
});
