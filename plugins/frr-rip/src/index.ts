import { definePlugin } from '@yangcomb/core';

export const frrRip = definePlugin({ name: 'frr-rip' });
