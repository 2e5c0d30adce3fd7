import type { Command } from 'commander';
import { join } from 'node:path';
import type { Distribution } from '../distribution.ts';
import { fromEnvironment, fromFile, fromOption } from '../settings/sources.ts';
import { addFlags, collect } from './flags.ts';

/** Adds every way of giving settings to a command. Returns a function that configures the distribution with them. */
export function addSettings(command: Command, distribution: Distribution, name: string): () => void {
  const { catalogue, plugins } = distribution;
  command.option('--config <file>', 'read settings from a JSON file');
  const flags = addFlags(command, plugins, catalogue);
  command.option('-o, --option <key=value>', 'give one setting', collect);

  return () => {
    // A package's launcher says with these where it has put things.
    const { YANGCOMB_DEFAULT_CONFIG, YANGCOMB_DEFAULT_DATA_DIR = join('yangcomb-data', name) } = process.env;
    const { config = YANGCOMB_DEFAULT_CONFIG, option = [] } = command.opts<{ config?: string; option?: string[] }>();
    distribution.configure([
      { key: 'data.dir', value: YANGCOMB_DEFAULT_DATA_DIR, origin: 'the default' },
      ...(config === undefined ? [] : fromFile(config, catalogue)),
      ...fromEnvironment(process.env, catalogue),
      ...flags(),
      ...option.map((each) => fromOption(each, catalogue)),
    ]);
  };
}
