import { StartupError } from '@yangcomb/core';
import { causeOf } from '@yangcomb/yang';
import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

/** ECDSA, because every client knows it, and Node makes and reads it in a form that OpenSSH and ssh2 read too. */
function makeKey(file: string): void {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const draft = `${file}.new`;
  writeFileSync(draft, privateKey.export({ type: 'sec1', format: 'pem' }), { mode: 0o600, flush: true });
  renameSync(draft, file);
}

/** The private key in `file`, which is made if it is missing. A key that the operator has put there needs ssh2. */
export async function hostKeyIn(file: string): Promise<string> {
  try {
    if (!existsSync(file)) makeKey(file);
    const key = readFileSync(file, 'utf8');
    const isOurKind =
      key.startsWith('-----BEGIN EC ') && createPrivateKey(key).asymmetricKeyDetails?.namedCurve === 'prime256v1';
    if (!isOurKind) (await import('./ssh.ts')).checkHostKey(key);
    return key;
  } catch (error) {
    throw new StartupError(
      `cannot use the SSH host key ${file}: ${causeOf(error)}; restore it, or remove it to get a new one`,
    );
  }
}
