import { Command } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { handOver } from './programs.ts';
import { checkFolder, writeProject } from './project.ts';
import { complete, type Answers } from './questions.ts';
import { Refusal } from './refusal.ts';
import { ownCheckout, packSdk } from './sdk.ts';

/** Unless it comes after `--`, npm keeps `--yes` for itself. */
const npmTookYes = process.env.npm_command === 'init' && process.env.npm_config_yes === 'true';

async function create(givenName: string | undefined, options: Answers & { yes?: boolean }): Promise<void> {
  if (givenName !== undefined) checkFolder(resolve(givenName));
  const given = { ...options, name: givenName };
  const mayAsk = process.stdin.isTTY && !options.yes && !npmTookYes;
  const { name, sdk, vpp = false, start } = mayAsk ? await complete(given) : given;
  if (!name) throw new Refusal('give the name of the plugin');
  if (!sdk) throw new Refusal("give --sdk with a checkout's path, a git URL or a tarball of yangcomb");

  const folder = resolve(name);
  const scratch = mkdtempSync(join(tmpdir(), 'yangcomb-sdk-'));
  try {
    console.log('Packing the SDK');
    writeProject(folder, vpp, packSdk(sdk, scratch));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`Made ${folder}. In it, run "npm test" or "npm start", and read README.md.`);
  if (start) await handOver(['scripts/start.js', ...(vpp ? ['--vpp', 'simulator'] : [])], folder);
}

const program = new Command('create-yangcomb-plugin')
  .description('Make a project with a yangcomb plugin, its tests and a distribution')
  .argument('[name]', "the folder to make; its last part is the plugin's name")
  .option('--vpp', 'write to VPP, or to its simulator')
  .option('--sdk <source>', "yangcomb, as a checkout's path, a git URL or a tarball", ownCheckout())
  .option('--start', 'also install, build and start the agent')
  .option('-y, --yes', 'ask nothing, and take the defaults')
  .action(create);

try {
  await program.parseAsync();
} catch (error) {
  // An error of the system, such as a folder that cannot be written, names its cause too.
  if (!(error instanceof Refusal || (error instanceof Error && 'syscall' in error))) throw error;
  program.error(`create-yangcomb-plugin: ${error.message}`);
}
