import { StartupError } from '@yangcomb/core';
import { YangError } from '@yangcomb/yang';
import { Command, CommanderError } from 'commander';
import type { ContainerModule } from 'inversify';
import { readFileSync } from 'node:fs';
import { misuse } from './commands/offline.ts';
import { addPluginCommand } from './commands/plugins.ts';
import { addStart } from './commands/start.ts';
import { addExport, addImport } from './commands/transfer.ts';
import { addTree } from './commands/tree.ts';
import { addValidate } from './commands/validate.ts';
import { Distribution } from './distribution.ts';
import { printError } from './terminal.ts';

export interface RunOptions {
  /** Names the default data folder, `yangcomb-data/NAME`, so that distributions do not open each other's store. */
  readonly name?: string;
}

const maxDetails = 50;

const manifest = new URL('../package.json', import.meta.url);

function commandLine(distribution: Distribution, name: string): Command {
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const program = new Command('yangcomb').description('A YANG management agent').version(version).exitOverride();
  // Commander puts its suggestion on a second line.
  program.configureOutput({ outputError: (message) => printError(message.trim().replaceAll('\n', ' ')) });
  addStart(program, distribution, name);
  addValidate(program, distribution);
  addTree(program, distribution);
  addExport(program, distribution, name);
  addImport(program, distribution, name);
  for (const added of distribution.plugins.flatMap(({ commands = [] }) => commands)) {
    addPluginCommand(program, added, distribution, name);
  }
  return program;
}

function report(message: string, details: readonly string[]): void {
  printError(`yangcomb: ${message}`);
  for (const line of details.slice(0, maxDetails)) printError(`  ${line}`);
  if (details.length > maxDetails) printError(`  and ${details.length - maxDetails} more`);
  process.exitCode = 1;
}

/** Inversify does not export the classes of its errors. */
const isWiringError = (error: unknown): error is Error =>
  error instanceof Error && error.constructor.name.startsWith('Inversify');

const wiringFault = ({ message }: Error): string =>
  `the modules of this distribution do not fit together: ${message.replace(/\s*Binding constraints:.*/s, '').replace(/\s+/g, ' ')}`;

/** Runs the command line of a distribution that consists of `modules`. */
export async function run(modules: readonly ContainerModule[], { name = 'default' }: RunOptions = {}): Promise<void> {
  // Whoever read our output may be gone. That must not end an agent.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  try {
    await commandLine(new Distribution(modules), name).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : misuse;
    else if (error instanceof StartupError) report(error.message, error.details);
    else if (error instanceof YangError)
      report(
        error.message,
        error.others.map(({ message }) => message),
      );
    else if (isWiringError(error)) report(wiringFault(error), []);
    else throw error;
  }
}
