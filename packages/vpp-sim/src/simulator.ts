import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import { Dispatcher } from './dispatcher.ts';
import type { Feature } from './feature.ts';
import { features } from './features/index.ts';
import { Session } from './session.ts';
import { makeRoomForSocket } from './socket-file.ts';
import { freshDataplane } from './state/dataplane.ts';

export interface VppSimulatorOptions {
  /** The physical interfaces that it starts with, such as `GigabitEthernet0/8/0`. None by default. */
  readonly nics?: readonly string[];
  /** False for a host without the kernel's vhost-net, where no TAP can be made. */
  readonly hasVhostNet?: boolean;
  /** More messages to answer. For a message that it knows already, these win. */
  readonly features?: readonly Feature[];
}

/** VPP sets the top bit in the index of a socket client. */
const firstClientIndex = 0x80000001;

/** Stands in for VPP on its API socket. It keeps configuration and forwards no packets. */
export class VppSimulator {
  readonly #sockets = new Set<Socket>();
  #server: Server | undefined;

  constructor(private readonly options: VppSimulatorOptions = {}) {}

  /** Every start is that of a fresh VPP: nothing is kept from before `close()`. */
  async listen(socketPath: string): Promise<void> {
    if (this.#server) throw new Error('The VPP simulator is already listening');
    const server = (this.#server = this.#createServer());
    try {
      await makeRoomForSocket(socketPath);
      await once(server.listen({ path: socketPath }), 'listening');
    } catch (cause) {
      this.#server = undefined;
      throw new Error(`The VPP simulator cannot listen on ${socketPath}: ${(cause as Error).message}`, { cause });
    }
  }

  /** Drops every client, and removes the socket file. */
  async close(): Promise<void> {
    const server = this.#server;
    if (!server) return;
    this.#server = undefined;
    for (const socket of this.#sockets) socket.destroy();
    await once(server.close(), 'close');
  }

  #createServer(): Server {
    const dispatcher = new Dispatcher();
    const dataplane = freshDataplane(this.options.nics ?? [], this.options.hasVhostNet ?? true);
    for (const feature of [...features, ...(this.options.features ?? [])]) feature(dispatcher, dataplane);

    let clientIndex = firstClientIndex;
    return createServer((socket) => {
      this.#sockets.add(socket.on('close', () => this.#sockets.delete(socket)));
      new Session(clientIndex++, socket, dispatcher).serve();
    });
  }
}
