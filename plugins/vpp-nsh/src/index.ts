import { definePlugin } from '@yangcomb/core';

export const vppNsh = definePlugin({ name: 'vpp-nsh' });
