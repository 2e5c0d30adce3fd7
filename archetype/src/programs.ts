import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { Refusal } from './refusal.ts';

/** Runs a program to its end, and returns what it has printed. Its errors go to the user. */
export function outputOf(program: string, args: readonly string[], cwd: string): string {
  const { status, stdout, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Refusal(`${[program, ...args].join(' ')} has failed${error ? `: ${error.message}` : ''}`);
  return stdout;
}

/** Runs a script of Node in this process's place: it gets the terminal and the signals, and gives the exit status. */
export async function handOver(args: readonly string[], cwd: string): Promise<void> {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, INIT_CWD: cwd }, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [status] = (await once(child, 'exit')) as [number | null];
  process.exitCode = status ?? 1;
}
