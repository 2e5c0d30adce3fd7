import { Command } from 'commander';
import { generateBindings } from './bindings.ts';
import { replaceBindings } from './output.ts';
import { modulesFrom } from './sources.ts';

const program = new Command('yangcomb-vpp-bindings')
  .description("Write TypeScript bindings for messages of VPP's binary API")
  .argument('<requests...>', "VPP's names for them; each brings its replies and its events along")
  .option('--from <source>', 'an .api.json file, a folder of them, or the socket of a VPP', '/usr/share/vpp/api')
  .option('--out <dir>', 'the folder to write', 'src/api')
  .action(async (requests: string[], { from, out }: { from: string; out: string }) => {
    replaceBindings(out, generateBindings(await modulesFrom(from), requests, '@yangcomb/vpp/wire'));
  });

await program.parseAsync().catch((error: unknown) => {
  program.error(`yangcomb-vpp-bindings: ${(error as Error).message}`);
});
