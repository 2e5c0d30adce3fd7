import { Entries } from '../entries.ts';
import { Branch, type Item, type Slot } from '../tree.ts';

/** Whole, or in pieces. */
export type Text = string | Iterable<string>;

const chunkLength = 2 ** 16;
const fewEntries = 256;

/** How many of `room` entries are left after those in `slot`. It stops counting when there are none. */
function roomAfter(slot: Slot | undefined, room: number): number {
  if (slot instanceof Branch) {
    for (let index = 0; index < slot.slots.length && room > 0; index++) room = roomAfter(slot.slots[index], room);
  } else if (slot instanceof Entries && (room -= slot.size) > 0) {
    for (const item of slot.values()) room = roomAfter(item, room);
  }
  return room;
}

/** Whether an encoder should hand it out piece by piece. */
export const isLarge = (slot: Slot): slot is Branch | Entries<Item> => roomAfter(slot, fewEntries) <= 0;

/** The same text in parts that are worth a write each. Only the last may be short, and none is empty. */
export function* inChunks(...texts: Text[]): Generator<string, void> {
  let chunk = '';
  for (const text of texts) {
    for (const piece of typeof text === 'string' ? [text] : text) {
      chunk += piece;
      if (chunk.length < chunkLength) continue;
      yield chunk;
      chunk = '';
    }
  }
  if (chunk) yield chunk;
}
