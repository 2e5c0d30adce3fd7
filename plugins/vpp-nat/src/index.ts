import { definePlugin } from '@yangcomb/core';

export const vppNat = definePlugin({ name: 'vpp-nat' });
