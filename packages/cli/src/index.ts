import { definePlugin } from '@yangcomb/core';
import { cliCommand } from './command.ts';
import { Extensions } from './extension/extension.ts';
import { GetExtensions, GetRunningTag, Translate } from './extension/operations.ts';
import { yangcombCliModule } from './generated/model.ts';

export { extendCli, type CliCommand, type CliExtension, type CliTranslator } from './extension/extension.ts';

export const cliModule = definePlugin({
  name: 'cli',
  yang: [yangcombCliModule],
  operations: [GetExtensions, Translate, GetRunningTag],
  services: [Extensions],
  commands: [cliCommand],
});
