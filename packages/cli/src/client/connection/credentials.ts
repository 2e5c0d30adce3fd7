import { causeOf } from '@yangcomb/yang';
import { readFileSync } from 'node:fs';
import ssh2, { type AnyAuthMethod, type ParsedKey } from 'ssh2';
import { Failure } from '../failure.ts';
import type { Environment } from '../surroundings.ts';

/** Undefined if there is no terminal, or if the operator gives up. */
export type AskSecret = (prompt: string) => Promise<string | undefined>;

const maxPrompts = 3;

export async function readIdentity(file: string, ask: AskSecret): Promise<ParsedKey> {
  try {
    const text = readFileSync(file);
    let key = ssh2.utils.parseKey(text);
    if (key instanceof Error && /passphrase/i.test(key.message)) {
      const passphrase = await ask(`Passphrase for ${file}: `);
      if (passphrase === undefined) throw new Error('it needs a passphrase; add it to your SSH agent instead');
      key = ssh2.utils.parseKey(text, passphrase);
    }
    if (key instanceof Error) throw key;
    if (!key.isPrivateKey()) throw new Error('it is a public key; give the private one');
    return key;
  } catch (error) {
    throw new Failure(`cannot use the key ${file}: ${causeOf(error)}`);
  }
}

/** The ways to log in, in the order in which to try them. After the last it throws, and says what was refused. */
export async function* credentials(
  username: string,
  key: ParsedKey | undefined,
  { YANGCOMB_PASSWORD: given, SSH_AUTH_SOCK: agent }: Environment,
  ask: AskSecret,
): AsyncGenerator<AnyAuthMethod, never> {
  const refusal = (what: string): Failure => new Failure(`cannot log in as ${username}: ${what}`);
  if (key) yield { type: 'publickey', username, key };
  // Each key that is refused may count as a failed login, so none is tried that the operator has not meant.
  else if (agent && !given) yield { type: 'agent', username, agent };

  if (given) yield { type: 'password', username, password: given };
  for (let count = 0; !given && count < maxPrompts; count++) {
    const password = await ask(`${count > 0 ? 'That was refused. ' : ''}Password for ${username}: `);
    if (password === undefined && key) throw refusal('the key was refused');
    if (password === undefined) throw refusal('no password was given; set YANGCOMB_PASSWORD, or use --identity');
    yield { type: 'password', username, password };
  }
  throw refusal('the password was refused');
}
