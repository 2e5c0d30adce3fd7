import { printable } from '@yangcomb/core/host';
import type { Command } from 'commander';
import type { Distribution } from '../distribution.ts';
import { exportConfiguration } from '../transfer/export.ts';
import { importConfiguration } from '../transfer/import.ts';
import { addSettings } from './settings.ts';

export function addExport(program: Command, distribution: Distribution, name: string): void {
  const command = program
    .command('export')
    .description("write a stopped agent's configuration as JSON")
    .argument('[file]', 'standard output, by default');
  const configure = addSettings(command, distribution, name);
  command.action((file?: string) => {
    configure();
    return exportConfiguration(distribution, file);
  });
}

export function addImport(program: Command, distribution: Distribution, name: string): void {
  const command = program
    .command('import')
    .description("replace a stopped agent's configuration")
    .argument('<file>', 'a whole configuration in JSON or XML');
  const configure = addSettings(command, distribution, name);
  command.action((file: string) => {
    configure();
    importConfiguration(distribution, file);
    console.log(printable(`${file}: imported; the next start applies it`));
  });
}
