import { isValue, type Slot } from '@yangcomb/data';
import { valueText } from '@yangcomb/yang';
import { createHash, randomBytes } from 'node:crypto';

/** Keeps a serial from meaning other content after a restart. */
const processId = randomBytes(8).toString('hex');
const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** A text that no other content has. A tree never changes and shares what an edit leaves alone, so identity will do. */
export function versionOf(content: Slot): string {
  if (isValue(content))
    return createHash('sha256')
      .update(typeof content)
      .update(valueText(content))
      .digest('hex')
      .slice(0, 32);
  const serial = serials.get(content) ?? ++lastSerial;
  serials.set(content, serial);
  return `${processId}.${serial}`;
}
