import { createHash } from 'node:crypto';

/** Options that forbid what the agent never offers are met. Any other, such as `from=`, is not, so its key is no match. */
const keyLine =
  /^\s*(?:(?:restrict|no-[\w-]+)[,\s]+)*(ssh-(?:ed25519|rsa|dss)|ecdsa-sha2-nistp\d+)\s+([A-Za-z0-9+/=]+)\s*(.*)/;

/** Why a line is no key. The first that matches says it, and none quotes the line, which may be a secret. */
const faults: readonly (readonly [RegExp, string])[] = [
  [/PRIVATE KEY|^PuTTY-User-Key-File/, 'begins a private key; give the public one, whose file ends in .pub'],
  [/BEGIN SSH2 PUBLIC KEY/, 'begins a key in the format of RFC 4716; "ssh-keygen -i -f FILE" converts it'],
  [/-cert-v01@|(^|\s)sk-\S+@/, 'is a certificate or the key of a hardware token, and neither is supported'],
  [/\S\s+(ssh|ecdsa)-\S+\s+AAAA/, 'has something before the key, where only "restrict" and "no-..." may stand'],
  [/(ssh|ecdsa)-\S+\s+AAAA/, 'has a key that is damaged, cut short or broken across lines'],
];

export interface PublicKey {
  /** As OpenSSH writes it. */
  readonly line: string;
  /** In SSH's wire format. */
  readonly blob: Buffer;
}

/** A key is a series of fields that each have their length in front, and its type is the first. */
function isWhole(blob: Buffer, type: string): boolean {
  let end = 0;
  while (end + 4 <= blob.length) end += 4 + blob.readUInt32BE(end);
  return end === blob.length && end > 4 + type.length && blob.toString('latin1', 4, 4 + type.length) === type;
}

function keyIn(line: string): PublicKey | undefined {
  const [, type = '', base64 = '', comment = ''] = keyLine.exec(line) ?? [];
  const blob = Buffer.from(base64, 'base64');
  return isWhole(blob, type) ? { blob, line: `${type} ${base64} ${comment}`.trimEnd() } : undefined;
}

const linesIn = (text: string): string[] => text.split(/\r\n?|\n/);

/** The keys in a text like OpenSSH's `authorized_keys`. */
export const publicKeysIn = (text: string): PublicKey[] => linesIn(text).flatMap((line) => keyIn(line) ?? []);

/** What is wrong with the first line of such a text that is neither a key nor a comment. */
export function faultAmongKeys(text: string): string | undefined {
  const lines = linesIn(text);
  const index = lines.findIndex((line) => !/^\s*(#|$)/.test(line) && !keyIn(line));
  if (index < 0) return undefined;
  const [, fault = 'is not a public key as OpenSSH writes one in a .pub file'] =
    faults.find(([pattern]) => pattern.test(lines[index] ?? '')) ?? [];
  return `line ${index + 1} ${fault}`;
}

/** As `ssh-keygen -l` prints it. */
export const fingerprintOf = (blob: Buffer): string =>
  `SHA256:${createHash('sha256').update(blob).digest('base64').replace(/=+$/, '')}`;
