import { definePlugin } from '@yangcomb/core';
import { CliHandler } from './cli-handler.ts';
import { vppManagementModule } from './generated/model.ts';
import { VersionReader } from './version-reader.ts';

export const vppManagement = definePlugin({
  name: 'vpp-management',
  yang: [vppManagementModule],
  readers: [VersionReader],
  operations: [CliHandler],
});
