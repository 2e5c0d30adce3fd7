// Writes api/, the record of what users can rely on. With --check, it fails where that is out of date.
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { manifestOf, root, workspaces } from './workspaces.js';

const entryPoints = workspaces.flatMap((folder) =>
  Object.entries(manifestOf(folder).exports ?? {}).map(([subpath, file]) => ({
    folder,
    name: basename(folder) + subpath.slice(1).replaceAll('/', '.'),
    types: join(folder, file.replace(/\.js$/, '.d.ts')),
  })),
);

const configOf = ({ folder, name, types }, into) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions: { module: 'nodenext', types: ['node'], skipLibCheck: true } } },
      apiReport: { enabled: true, reportFileName: name, reportFolder: into, reportTempFolder: into },
    },
  });

function reportPackages(into) {
  const additionalEntryPoints = entryPoints.map(({ types }) => types);
  const compilerState = CompilerState.create(configOf(entryPoints[0], into), { additionalEntryPoints });
  const messageCallback = (message) => (message.handled = message.logLevel !== 'error');
  for (const entry of entryPoints) {
    const { succeeded } = Extractor.invoke(configOf(entry, into), { compilerState, localBuild: true, messageCallback });
    if (!succeeded) throw new Error(`cannot report on ${entry.name}`);
    const file = join(into, `${entry.name}.api.md`);
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^ *\/\/ (@public)? ?(\(undocumented\))?\n/gm, ''));
  }
}

function reportDistribution(folder, into) {
  const run = (...args) =>
    execFileSync(process.execPath, [join(folder, 'dist/main.js'), ...args], { encoding: 'utf8' });
  function helpFrom(...command) {
    const help = run(...command, '--help');
    const below = help.split('\nCommands:\n')[1]?.match(/(?<=^ {2})(?!help\b)[a-z-]+/gm) ?? [];
    return [help, ...below.flatMap((name) => helpFrom(...command, name))];
  }
  writeFileSync(join(into, `${basename(folder)}.commands.txt`), helpFrom().join('\n'));
  writeFileSync(join(into, `${basename(folder)}.tree.txt`), run('tree'));
}

const filesIn = (folder) =>
  new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

const [recorded, scratch] = [join(root, 'api'), mkdtempSync(join(tmpdir(), 'yangcomb-api-'))];
reportPackages(scratch);
for (const name of ['vpp', 'frr']) reportDistribution(join(root, 'distributions', name), scratch);
mkdirSync(recorded, { recursive: true });
const [before, after] = [filesIn(recorded), filesIn(scratch)];
rmSync(scratch, { recursive: true });

const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
  (name) => before.get(name) !== after.get(name),
);
if (process.argv.includes('--check') && changed.length > 0) {
  console.error(`Out of date in api/: ${changed.join(', ')}. Run "npm run api", and see that nothing was taken away.`);
  process.exit(1);
}
for (const name of changed) {
  if (after.has(name)) writeFileSync(join(recorded, name), after.get(name));
  else rmSync(join(recorded, name));
}
