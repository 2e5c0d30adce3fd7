import { causeOf } from '@yangcomb/yang';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { Failure } from '../failure.ts';
import { appendPrivately } from '../files.ts';
import type { Output } from '../terminal/output.ts';

const fingerprintOf = (key: Buffer): string =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;

/** RFC 4253 6.6 */
const typeOf = (key: Buffer): string => key.toString('latin1', 4, 4 + key.readUInt32BE()).replace(/[^\w@.-]/g, '');

function readLines(file: string): string[] {
  try {
    return existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [''];
  } catch (error) {
    throw new Failure(`cannot read ${file}: ${causeOf(error)}`);
  }
}

/** Remembers the key of a new host, in the format of OpenSSH. Throws if the host has had another. */
export function checkHostKey(host: string, port: number, key: Buffer, file: string, output: Output): void {
  const name = port === 22 ? host.toLowerCase() : `[${host.toLowerCase()}]:${port}`;
  const lines = readLines(file);
  const known = lines.flatMap((line, index) => {
    const [names = '', , text = ''] = line.trim().split(/\s+/);
    return names.split(',').includes(name) ? { key: Buffer.from(text, 'base64'), number: index + 1 } : [];
  });
  if (known.some((each) => each.key.equals(key))) return;
  if (known[0]) {
    throw new Failure(`the host key of ${name} has changed: this may not be your agent, so no login was tried`, [
      `it was ${fingerprintOf(known[0].key)}`,
      `it is  ${fingerprintOf(key)}`,
      `If the agent has a new key, remove line ${known[0].number} of ${file}`,
    ]);
  }
  appendPrivately(file, `${lines.at(-1) ? '\n' : ''}${name} ${typeOf(key)} ${key.toString('base64')}\n`);
  output.warn(`${name} is a new host; its key ${fingerprintOf(key)} is now remembered`);
}
