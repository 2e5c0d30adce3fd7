import { definePlugin } from '@yangcomb/core';

export const routing = definePlugin({ name: 'routing' });
