import { Command } from 'commander';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { loadSchema } from '../compile/compile.ts';
import { standardModuleFile } from '../load/sources.ts';
import { YangError } from '../syntax/statement.ts';
import { generateTypeScript } from './generate.ts';

interface Options {
  readonly out: string;
  readonly runtime: string;
  readonly yangPath: string[];
}

function generate(modules: string[], { out, runtime, yangPath }: Options): void {
  const files = modules.map((module) => (existsSync(module) ? module : (standardModuleFile(module) ?? module)));
  const code = generateTypeScript(loadSchema({ modules: files, searchPath: yangPath }), { outFile: out, runtime });
  // An untouched file keeps the TypeScript build incremental.
  if (existsSync(out) && readFileSync(out, 'utf8') === code) return;
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, code);
}

const program = new Command('yangcomb-generate')
  .description('Write TypeScript types and typed paths for YANG modules')
  .argument('<modules...>', 'files, folders, or names of the standard modules that yangcomb declares')
  .option('--yang-path <dir>', 'a folder in which to look for imports', (dir, dirs: string[]) => [...dirs, dir], [])
  .option('--out <file>', 'the file to write', 'src/generated/model.ts')
  .option('--runtime <package>', 'the package that the file imports', '@yangcomb/core')
  .action(generate);

try {
  program.parse();
} catch (error) {
  if (!(error instanceof YangError)) throw error;
  program.error([error, ...error.others].map(({ message }) => message).join('\n'));
}
