import { Logger } from '@yangcomb/core';
import type { Command } from 'commander';
import { launch } from '../agent.ts';
import type { Distribution } from '../distribution.ts';
import { releaseMemory } from '../memory.ts';
import { addSettings } from './settings.ts';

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
  const command = program.command('start').description('run the agent');
  const configure = addSettings(command, distribution, name);
  command.addHelpText('after', `\nSettings:\n  ${distribution.catalogue.keys.join('\n  ')}`);

  command.action(async () => {
    configure();
    const signal = stopRequest();
    const agent = await launch(distribution);
    await releaseMemory();
    agent.get(Logger).info(`stopping on ${await signal}`);
    await agent.stop();
  });
}
