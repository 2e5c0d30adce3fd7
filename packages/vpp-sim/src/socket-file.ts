import { once } from 'node:events';
import { lstatSync, rmSync, statSync } from 'node:fs';
import { createConnection } from 'node:net';
import { dirname } from 'node:path';

/** The room in `sockaddr_un`. Node would cut a longer path, and listen on another file. */
const maxPathBytes = process.platform === 'linux' ? 107 : 103;

/** Removes a socket that a dead process left at `path`. Throws if anything else is in the way. */
export async function makeRoomForSocket(path: string): Promise<void> {
  if (Buffer.byteLength(path) > maxPathBytes) throw new Error(`the path is longer than ${maxPathBytes} bytes`);
  if (!statSync(dirname(path), { throwIfNoEntry: false })) throw new Error('its folder does not exist');

  const file = lstatSync(path, { throwIfNoEntry: false });
  if (!file) return;
  if (!file.isSocket()) throw new Error('a file that is not a socket is in the way');
  if (await isLive(path)) throw new Error('something is already listening there');
  rmSync(path);
}

async function isLive(path: string): Promise<boolean> {
  const probe = createConnection({ path });
  try {
    await once(probe, 'connect');
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ECONNREFUSED') return false;
    throw error;
  } finally {
    probe.destroy();
  }
}
