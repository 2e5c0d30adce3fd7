import { definePlugin } from '@yangcomb/core';

export const vppAcl = definePlugin({ name: 'vpp-acl' });
