import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** In the PHC string format. A hash carries its cost, so that new ones can be given a higher one. */
export const hashSyntax =
  /^\$scrypt\$ln=(1\d|20),r=([1-9]|1[0-6]),p=([1-9]|1[0-6])\$([A-Za-z0-9+/]{22,})\$([A-Za-z0-9+/]{43})$/;

type Cost = readonly [logN: number, r: number, p: number];

/** 16 MiB, and five passes to make up for so little. */
const currentCost: Cost = [14, 8, 5];

const unpadded = (bytes: Buffer): string => bytes.toString('base64').replace(/=+$/, '');

const format = ([logN, r, p]: Cost, salt: Buffer, key: Buffer): string =>
  `$scrypt$ln=${logN},r=${r},p=${p}$${unpadded(salt)}$${unpadded(key)}`;

/** Keyboards differ in whether they send an accent as part of its letter (RFC 8265 4.2.2). */
const derive = (password: string, salt: Buffer, [logN, r, p]: Cost): Promise<Buffer> =>
  new Promise((resolve, reject) =>
    scrypt(password.normalize('NFC'), salt, 32, { N: 2 ** logN, r, p, maxmem: 2 ** 32 }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );

export async function hashOf(password: string): Promise<string> {
  const salt = randomBytes(16);
  return format(currentCost, salt, await derive(password, salt, currentCost));
}

export async function matchesHash(password: string, hash: string): Promise<boolean> {
  const [, logN, r, p, salt = '', key = ''] = hashSyntax.exec(hash) ?? [];
  const derived = await derive(password, Buffer.from(salt, 'base64'), [Number(logN), Number(r), Number(p)]);
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

/** No password matches it, and finding that out takes as long as with any other. */
export const decoyHash = format(currentCost, randomBytes(16), randomBytes(32));
