import type { Command } from '@yangcomb/core';

export const cliCommand: Command = {
  usage: 'cli',
  description: 'open a shell on a running agent, or run a script there',
  options: [
    { usage: '--host <host>', description: 'the address of the agent (default: 127.0.0.1)' },
    { usage: '--port <port>', description: 'its port for NETCONF over SSH (default: 2831)' },
    { usage: '--user <user>', description: 'log in as this user (default: admin); see also YANGCOMB_PASSWORD' },
    { usage: '--identity <file>', description: 'log in with this private key' },
    { usage: '-c, --command <command>', description: 'run this and leave; it may be repeated', isRepeatable: true },
  ],
  async run(_args, _get, options) {
    const [{ runCli }, { processSurroundings }] = await Promise.all([
      import('./client/main.ts'),
      import('./client/surroundings.ts'),
    ]);
    process.exitCode = await runCli(options, processSurroundings());
  },
};
