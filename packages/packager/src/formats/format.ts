import type { App } from '../app/assemble.ts';
import { isInstalled } from '../tools.ts';

export interface Format {
  /** Why it cannot be made on this machine. */
  obstacle?(): string | undefined;
  /** Makes it in the empty folder `scratch`, and returns its path. */
  make(app: App, scratch: string): string | Promise<string>;
}

/** The obstacle to a Linux package that `program` builds for `architecture`. */
export function linuxObstacle(architecture: string | undefined, program: string, origin: string): string | undefined {
  if (process.platform !== 'linux' || architecture === undefined) {
    return `it would hold native code for ${process.platform}-${process.arch}`;
  }
  return isInstalled(program) ? undefined : `${program} is not on the PATH; install ${origin}`;
}
