import { treeDiagram } from '@yangcomb/yang';
import type { Command } from 'commander';
import { resolve, sep } from 'node:path';
import type { Distribution } from '../distribution.ts';
import { printableLines } from '../terminal.ts';
import { OfflineModels } from './offline.ts';

export function addTree(program: Command, distribution: Distribution): void {
  const command = program
    .command('tree')
    .description("print RFC 8340 tree diagrams; without a module, of this distribution's")
    .argument('[modules...]', 'the same as --yang');
  const models = new OfflineModels(command, distribution);

  command.action((files: string[]) => {
    const settings = models.settings(files);
    const schema = models.load(settings);
    const isNamed = (file: string): boolean =>
      settings.modules.length === 0 ||
      settings.modules.some((path) => (resolve(file) + sep).startsWith(resolve(path) + sep));
    const modules = schema.modules.filter(
      (module) => module.implemented && [module, ...module.submodules].some(({ file }) => isNamed(file)),
    );
    const diagrams = modules.map((module) => treeDiagram(schema, module).trimEnd());
    const shown = diagrams.filter((diagram) => diagram.includes('\n') || diagrams.length === 1);
    console.log(printableLines(shown.join('\n\n')));
  });
}
