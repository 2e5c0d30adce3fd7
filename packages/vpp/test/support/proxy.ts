import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { sockclntCreate, sockclntDelete } from '../../src/api/index.ts';
import { decode, FrameReader, idOf } from '../../src/wire/index.ts';
import { bytesOf, framed } from './bytes.ts';

export const isWrite = (name) =>
  !/^(sockclnt_|control_ping|want_|get_|(nat44_|one_)?show_)|_(dump|get|lookup(_v2)?)$|_get_/.test(name);
const isGreeting = (id) => id === 15 || id === 16;

/** Stands between the agent and a VPP, real or simulated, to watch and to disturb what they say. */
export class VppProxy {
  /** The names of the requests so far. */
  requests = [];
  /** Gets each write and its number, from 1. It may return a retval to refuse it with, or call `close()`. */
  onWrite = () => undefined;
  /** Gets every request first, by name and as bytes. It may also return `'ignore'`, or call `cut()` or `stall()`. */
  onRequest = () => undefined;
  #sockets = new Set();
  #stall;
  #held = [];
  #server;

  constructor(path, target) {
    this.path = path;
    this.target = target;
  }

  get writes() {
    return this.requests.filter(isWrite);
  }

  /** Every message id is `shift` higher than VPP's. `announce` may change a `name_crc` in the table, or drop it. */
  async listen({ shift = 0, announce = (entry) => entry } = {}) {
    this.#server = createServer((client) => this.#serve(client, shift, announce));
    await once(this.#server.listen(this.path), 'listening');
  }

  /** Resolves once a client has a socket that has not been cut. */
  async connected() {
    if (this.#sockets.size === 0) await once(this.#server, 'connection');
  }

  /** Drops the clients, who can come back. VPP still gets what they have sent. */
  cut() {
    this.#resume();
    for (const socket of this.#sockets) socket.destroy();
    this.#sockets.clear();
  }

  /** VPP gets no request until `promise` resolves, and then all of them in their order. */
  stall(promise) {
    this.#stall = promise;
    void promise.then(() => this.#stall === promise && this.#resume());
  }

  async close() {
    const server = this.#server;
    this.#server = undefined;
    this.cut();
    if (server) await once(server.close(), 'close');
  }

  #resume() {
    this.#stall = undefined;
    for (const send of this.#held.splice(0)) send();
  }

  #serve(client, shift, announce) {
    const vpp = createConnection(this.target);
    const names = new Map();
    const idNamed = (name) => [...names].find(([, each]) => each === name)[0];
    let farewell;
    this.#sockets.add(client);
    vpp.on('close', () => client.end());
    client.on('close', () => {
      if (this.#sockets.delete(client)) this.#resume();
      // VPP can overlook that a socket was just closed, and enough of those hang it.
      if (vpp.writable) vpp.end(farewell);
    });
    const pass = (bytes, to, by) => {
      if (!isGreeting(idOf(bytes))) bytes.writeUInt16BE(idOf(bytes) + by);
      to.write(framed(bytes));
    };

    receive(client, (bytes) => {
      const name = idOf(bytes) === 15 ? 'sockclnt_create' : (names.get(idOf(bytes) - shift) ?? 'unknown');
      this.requests.push(name);
      if (name === 'sockclnt_delete') farewell = undefined;
      const retval =
        this.onRequest(name, bytes) ?? (isWrite(name) ? this.onWrite(name, this.writes.length) : undefined);
      if (client.destroyed || retval === 'ignore') return;
      if (!retval) return this.#stall ? this.#held.push(() => pass(bytes, vpp, -shift)) : pass(bytes, vpp, -shift);
      const refusal = Buffer.alloc(64);
      refusal.writeUInt16BE(idNamed(`${name}_reply`));
      bytes.copy(refusal, 2, 6, 10);
      // This one reply has an index before its retval.
      refusal.writeInt32BE(retval, name === 'acl_add_replace' ? 10 : 6);
      pass(refusal, client, shift);
    });

    receive(vpp, (bytes) => {
      if (idOf(bytes) !== 16) return pass(bytes, client, shift);
      const greeting = decode(sockclntCreate.reply, bytes);
      for (const { index, name } of greeting.messageTable) names.set(index, name.replace(/_[^_]+$/, ''));
      const { index } = greeting;
      farewell = framed(
        bytesOf(sockclntDelete.request, { id: idNamed('sockclnt_delete'), client: index, context: 1 }, { index }),
      );
      const messageTable = greeting.messageTable
        .map(({ index, name }) => ({ index: index + shift, name: announce(name) }))
        .filter(({ name }) => name);
      const header = { id: 16, client: 0, context: bytes.readUInt32BE(6) };
      pass(bytesOf(sockclntCreate.reply, header, { ...greeting, messageTable }), client, 0);
    });
  }
}

function receive(socket, onMessage) {
  const reader = new FrameReader();
  socket.on('data', (chunk) => reader.push(chunk).forEach((bytes) => socket.destroyed || onMessage(bytes)));
  socket.on('error', () => socket.destroy());
}
