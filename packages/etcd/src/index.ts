import { definePlugin } from '@yangcomb/core';
import { fleetCommands } from './commands/fleet.ts';
import { EtcdService } from './member/service.ts';
import { etcdSettings } from './settings.ts';

export const etcdModule = definePlugin({
  name: 'etcd',
  settings: etcdSettings,
  listeners: [EtcdService],
  commands: [fleetCommands],
});
