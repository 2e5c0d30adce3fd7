import { once } from 'node:events';
import { createConnection, type Socket } from 'node:net';

const explanations: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such socket (is VPP running?)',
  ECONNREFUSED: 'nothing listens there (is VPP running?)',
  EACCES: "permission denied (is this user in the socket's group?)",
};

export async function openSocket(path: string): Promise<Socket> {
  const socket = createConnection({ path });
  try {
    await once(socket, 'connect');
    return socket;
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot connect to VPP at ${path}: ${explanations[code] ?? message}`, { cause });
  }
}
