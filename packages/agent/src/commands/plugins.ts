import type { Command as PluginCommand, CommandGroup } from '@yangcomb/core';
import type { Command } from 'commander';
import { assemble } from '../agent.ts';
import type { Distribution } from '../distribution.ts';
import { collect } from './flags.ts';
import { addSettings } from './settings.ts';

export function addPluginCommand(
  parent: Command,
  added: PluginCommand | CommandGroup,
  distribution: Distribution,
  name: string,
): void {
  const command = parent.command(added.usage).description(added.description);
  if ('commands' in added) {
    for (const member of added.commands) addPluginCommand(command, member, distribution, name);
    return;
  }
  for (const { usage, description, isRepeatable } of added.options ?? []) {
    if (isRepeatable) command.option(usage, description, collect);
    else command.option(usage, description);
  }
  const configure = added.hasSettings ? addSettings(command, distribution, name) : undefined;
  command.action(() => {
    configure?.();
    if (added.hasSchema) assemble(distribution);
    return added.run(command.args, (identifier) => distribution.container.get(identifier), command.opts());
  });
}
