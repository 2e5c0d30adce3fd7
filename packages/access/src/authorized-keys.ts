import { StartupError } from '@yangcomb/core';
import { readFileSync } from 'node:fs';

/** Options that forbid what the agent never offers are met. Any other, such as `from=`, is not, so its key is no match. */
const keyLine = /^[ \t]*(?:(?:restrict|no-[\w-]+)[, \t]+)*(?:ssh|ecdsa)-\S+[ \t]+([A-Za-z0-9+/=]+)/gm;

/** The keys in an OpenSSH `authorized_keys` file, in SSH's wire format. */
export function authorizedKeysIn(file: string | undefined): Buffer[] {
  let text: string;
  try {
    text = file === undefined ? '' : readFileSync(file, 'utf8');
  } catch (error) {
    throw new StartupError(`cannot read access.authorizedKeys: ${(error as Error).message}`);
  }
  return [...text.matchAll(keyLine)].map(([, key = '']) => Buffer.from(key, 'base64'));
}
