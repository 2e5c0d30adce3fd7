import { UnavailableError } from '@yangcomb/core';
import type { Message } from './wire/index.ts';

/** The ids that one run of VPP gave its messages. They depend on which plugins it loaded. */
export class MessageTable {
  /** By name and CRC, joined with an underscore. */
  readonly #ids: ReadonlyMap<string, number>;
  readonly #found = new Map<Message, number>();

  constructor(entries: readonly { name: string; index: number }[]) {
    this.#ids = new Map(entries.map(({ name, index }) => [name, index]));
  }

  /** Throws if VPP does not have the message in the layout that we know. */
  require(message: Message): number {
    let id = this.#found.get(message);
    if (id === undefined) this.#found.set(message, (id = this.#find(message)));
    return id;
  }

  #find({ name, crc }: Message): number {
    const id = this.#ids.get(`${name}_${crc}`);
    if (id !== undefined) return id;

    const namesake = [...this.#ids.keys()].find((key) => key.slice(0, key.lastIndexOf('_')) === name);
    if (!namesake) throw new UnavailableError(`The message ${name} is missing in this VPP: is its plugin loaded?`);
    const theirs = namesake.slice(name.length + 1);
    throw new UnavailableError(`The message ${name} has changed in this VPP: its CRC is ${theirs}, not ${crc}`);
  }
}
