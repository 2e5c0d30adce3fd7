import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import * as api from '../../src/api/index.ts';
import { contextOf, decode, FrameReader, idOf } from '../../src/wire/index.ts';
import { bytesOf, framed } from './bytes.ts';

const { sockclntCreate, sockclntDelete } = api;
const clientIndex = 0x80000007;

export const knownMessages = Object.values(api)
  .flatMap((binding) => (binding.kind ? [binding.request, binding.reply, ...(binding.events ?? [])] : []))
  .filter(({ name }) => !name.startsWith('sockclnt_create'));

/** A server that handles the greeting and the farewell, and leaves every other answer to the test. */
export class ScriptedVpp extends EventEmitter {
  path = join(temporaryFolder(), 'api.sock');
  /** What the next greeting announces, numbered from `firstId`. */
  messages = knownMessages;
  firstId = 100;
  /** If false, a greeting is left to the test like any other request. */
  greets = true;
  connections = 0;
  unanswered = [];
  socket;
  #server = createServer((socket) => this.#serve(socket));

  async listen() {
    await once(this.#server.listen(this.path), 'listening');
  }

  async close() {
    this.socket?.destroy();
    await once(this.#server.close(), 'close');
  }

  /** Waits for the next `count` requests. */
  async take(count) {
    while (this.unanswered.length < count) await once(this, 'request');
    return this.unanswered.splice(0, count);
  }

  send(message, context, fields = {}, id = this.#idOf(message)) {
    this.socket.write(framed(bytesOf(message, { id, client: clientIndex, context }, fields)));
  }

  greet(context) {
    const messageTable = this.messages.map((entry) => ({
      name: `${entry.name}_${entry.crc}`,
      index: this.#idOf(entry),
    }));
    this.send(sockclntCreate.reply, context, { index: clientIndex, messageTable }, 16);
  }

  #idOf(message) {
    return this.firstId + this.messages.findIndex(({ name }) => name === message.name);
  }

  #serve(socket) {
    const reader = new FrameReader();
    this.connections++;
    this.socket = socket.on('error', () => {});
    socket.on('data', (chunk) => reader.push(chunk).forEach((bytes) => this.#receive(bytes)));
  }

  #receive(bytes) {
    const layout = idOf(bytes) === 15 ? sockclntCreate.request : this.messages[idOf(bytes) - this.firstId];
    const context = contextOf(bytes, layout);
    if (this.greets && layout === sockclntCreate.request) return this.greet(context);
    if (layout === sockclntDelete.request && this.unanswered.length === 0) {
      return this.send(sockclntDelete.reply, context, { response: 1 });
    }
    this.unanswered.push({ name: layout.name, client: bytes.readUInt32BE(2), context, fields: decode(layout, bytes) });
    this.emit('request');
  }
}
