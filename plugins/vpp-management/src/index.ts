import { extendCli } from '@yangcomb/cli';
import { definePlugin } from '@yangcomb/core';
import { CliHandler } from './cli-handler.ts';
import { cliInband, vppManagementModule } from './generated/model.ts';
import { VersionReader } from './version-reader.ts';

export const vppManagement = definePlugin({
  name: 'vpp-management',
  yang: [vppManagementModule],
  readers: [VersionReader],
  operations: [CliHandler],
});

export const vppManagementCli = extendCli({
  commands: [{ name: 'vpp', help: "Run a command of VPP's own command line", rpc: cliInband, argument: 'cmd' }],
});
