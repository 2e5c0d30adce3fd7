import { StartupError } from '@yangcomb/core';
import { Startup } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import { assemble } from '../agent.ts';
import { readDataFile } from '../data-file.ts';
import type { Distribution } from '../distribution.ts';
import { printError } from '../terminal.ts';

export function importConfiguration(distribution: Distribution, file: string): void {
  const { tree, faults } = readDataFile(file, assemble(distribution));
  faults.forEach(printError);
  if (!tree) throw new StartupError('nothing was imported');

  const startup = distribution.container.get(Startup);
  try {
    startup.load(tree);
  } catch (error) {
    throw error instanceof StartupError ? error : new StartupError(`nothing was imported: ${causeOf(error)}`);
  } finally {
    startup.stop();
  }
}
