import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { generateTypeScript } from '../../src/index.ts';

const root = fileURLToPath(new URL('../../../..', import.meta.url));
const { compilerOptions } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile).config;

/**
 * Compiles the code generated for `schemas` along with `sources`, both by file name, as a plugin's build would. Returns
 * the errors of each file.
 */
export function typeCheck(schemas, sources = {}) {
  const folder = temporaryFolder({ 'package.json': '{ "type": "module" }', ...sources });
  for (const [name, schema] of Object.entries(schemas)) {
    const outFile = join(folder, name);
    writeFileSync(outFile, generateTypeScript(schema, { outFile, runtime: '@yangcomb/core' }));
  }
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...compilerOptions,
      composite: false,
      declaration: true,
      tsBuildInfoFile: undefined,
      rootDir: '/',
      typeRoots: [join(root, 'node_modules/@types')],
      paths: { '@yangcomb/*': [join(root, 'packages/*/src/index.ts')] },
    },
    folder,
  );
  const files = Object.keys({ ...schemas, ...sources }).map((name) => join(folder, name));
  const program = ts.createProgram(files, options);
  const errorsIn = (file) =>
    [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...program.getDeclarationDiagnostics(file),
    ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
  return Object.fromEntries(files.map((file) => [basename(file), errorsIn(program.getSourceFile(file))]));
}
