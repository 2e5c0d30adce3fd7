import { printable } from '@yangcomb/core/host';
import { YangError } from '@yangcomb/yang';
import type { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { readDataFile } from '../data-file.ts';
import type { Distribution } from '../distribution.ts';
import { printError } from '../terminal.ts';
import { misuse, OfflineModels } from './offline.ts';

const isModule = (path: string): boolean => /\.yang$/i.test(path) || (existsSync(path) && statSync(path).isDirectory());

export function addValidate(program: Command, distribution: Distribution): void {
  const command = program
    .command('validate')
    .description("check modules, and JSON or XML data against them; without --yang, against this distribution's")
    .argument('[files...]', 'modules, folders of modules, and data files that are each a whole configuration')
    .option('--state', 'the data files hold state as well');
  const models = new OfflineModels(command, distribution);

  command.action((files: string[], { state = false }: { state?: boolean }) => {
    const settings = models.settings(files.filter(isModule));
    const dataFiles = files.filter((file) => !isModule(file));
    models.requireFiles(dataFiles);
    if (settings.modules.length + dataFiles.length === 0)
      command.error('error: name a module or a data file', { exitCode: misuse });

    let faults: string[];
    try {
      const schema = models.load(settings, { onWarning: printError });
      faults = dataFiles.flatMap((file) => readDataFile(file, schema, state).faults);
    } catch (error) {
      if (!(error instanceof YangError)) throw error;
      faults = [error, ...error.others].map(({ message }) => message);
    }
    faults.forEach(printError);
    if (faults.length > 0) process.exitCode = 1;
    else for (const file of [...settings.modules, ...dataFiles]) console.log(printable(`${file}: valid`));
  });
}
