import { definePlugin } from '@yangcomb/core';

export const vppRouting = definePlugin({ name: 'vpp-routing' });
