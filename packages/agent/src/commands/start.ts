import { Logger } from '@yangcomb/core';
import type { Command } from 'commander';
import { join } from 'node:path';
import { launch } from '../agent.ts';
import type { Distribution } from '../distribution.ts';
import { fromEnvironment, fromFile, fromOption } from '../settings/sources.ts';
import { addFlags, collect } from './flags.ts';

interface Options {
  readonly config?: string;
  readonly option?: string[];
}

/** Resolves at the first of the signals. A second one finds no handler, and ends the process at once. */
const stopRequest = (): Promise<string> =>
  new Promise((resolve) => {
    const signals = ['SIGINT', 'SIGTERM'];
    function receive(signal: string): void {
      // npm passes on the Ctrl-C that the terminal has already sent to both of us.
      setTimeout(() => signals.forEach((each) => process.off(each, receive)), 500).unref();
      resolve(signal);
    }
    for (const signal of signals) process.on(signal, receive);
  });

export function addStart(program: Command, distribution: Distribution, name: string): void {
  const { catalogue, plugins } = distribution;
  const command = program
    .command('start')
    .description('run the agent')
    .option('--config <file>', 'read settings from a JSON file');
  const flags = addFlags(command, plugins, catalogue);
  command.option('-o, --option <key=value>', 'give one setting', collect);
  command.addHelpText('after', `\nSettings:\n  ${catalogue.keys.join('\n  ')}`);

  command.action(async ({ config, option = [] }: Options) => {
    distribution.configure([
      { key: 'data.dir', value: join('yangcomb-data', name), origin: 'the default' },
      ...(config === undefined ? [] : fromFile(config, catalogue)),
      ...fromEnvironment(process.env, catalogue),
      ...flags(),
      ...option.map((each) => fromOption(each, catalogue)),
    ]);
    const signal = stopRequest();
    const agent = await launch(distribution);
    agent.get(Logger).info(`stopping on ${await signal}`);
    await agent.stop();
  });
}
