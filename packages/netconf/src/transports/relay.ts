import { StartupError } from '@yangcomb/core';
import type { DataFolder } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import { Socket } from 'node:net';
import { userInfo } from 'node:os';
import { pipeline } from 'node:stream/promises';
import { introduce, RelaySocket } from './relay-socket.ts';

/** `yangcomb netconf`: one session on standard input and output. It ends when the agent ends that session. */
export async function relay(data: DataFolder): Promise<void> {
  const [agent, socket] = [new RelaySocket(data), new Socket({ allowHalfOpen: true })];
  try {
    await agent.connect(socket);
  } catch (error) {
    throw new StartupError(
      `cannot reach an agent at ${agent.file}: ${causeOf(error)}; is it running with this data folder?`,
    );
  }
  socket.write(introduce({ user: userInfo().username, host: process.env.SSH_CONNECTION?.split(' ')[0] }));
  process.stdin.pipe(socket);
  try {
    await pipeline(socket.iterator(), process.stdout, { end: false });
  } catch (error) {
    throw new StartupError(`the session broke off: ${causeOf(error)}`);
  } finally {
    process.stdin.destroy();
    socket.destroy();
  }
}
