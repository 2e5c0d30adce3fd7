import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { PackagingError } from './packaging-error.ts';

export const isInstalled = (program: string): boolean => !spawnSync(program, ['--version'], { stdio: 'ignore' }).error;

/** Runs a program without a shell. If that fails, the error is `failure` and what the program said. */
export function runTool(failure: string, program: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, error, stderr } = spawnSync(program, args, {
    ...options,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new PackagingError(`${failure}:\n${error?.message ?? stderr.trim()}`);
}
