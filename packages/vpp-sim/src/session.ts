import { type Encodable, FrameReader, FrameWriter, type Message } from '@yangcomb/vpp/wire';
import type { Socket } from 'node:net';
import type { Dispatcher } from './dispatcher.ts';
import type { Client } from './feature.ts';

/** One client's socket. */
export class Session implements Client {
  readonly #reader = new FrameReader();
  readonly #writer = new FrameWriter((bytes) => this.socket.write(bytes));

  constructor(
    readonly index: number,
    private readonly socket: Socket,
    private readonly dispatcher: Dispatcher,
  ) {}

  serve(): void {
    const { socket, dispatcher } = this;
    socket.on('data', (chunk) => this.#receive(chunk));
    socket.on('close', () => dispatcher.forget(this));
    // A client that vanishes is no fault of the simulator.
    socket.on('error', () => socket.destroy());
  }

  send<Event extends Message>(event: Event, fields: Encodable<Event>): void {
    this.#writer.send(event, { id: this.dispatcher.idOf(event), client: this.index }, fields);
  }

  close(): void {
    setImmediate(() => this.socket.end());
  }

  #receive(chunk: Buffer): void {
    for (const bytes of this.#frames(chunk)) {
      const answer = this.dispatcher.answer(bytes, this);
      if (!answer) continue;
      const header = { id: this.dispatcher.idOf(answer.message), context: answer.context };
      for (const reply of answer.replies) this.#writer.send(answer.message, header, reply);
      if (answer.pageEnd)
        this.#writer.send(answer.pageEnd, { ...header, id: this.dispatcher.idOf(answer.pageEnd) }, {});
    }
  }

  #frames(chunk: Buffer): Buffer[] {
    try {
      return this.#reader.push(chunk);
    } catch {
      this.socket.destroy();
      return [];
    }
  }
}
