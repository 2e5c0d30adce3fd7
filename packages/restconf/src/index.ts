import { definePlugin } from '@yangcomb/core';
import { RestconfServer, restconfSettings } from './server.ts';

export const restconfModule = definePlugin({
  name: 'restconf',
  settings: restconfSettings,
  listeners: [RestconfServer],
});
