import { definePlugin } from '@yangcomb/core';

export const cliModule = definePlugin({ name: 'cli' });
