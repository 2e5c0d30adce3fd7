import { StartupError } from '@yangcomb/core';
import { askSecret } from '@yangcomb/core/host';
import { decodeText } from '@yangcomb/yang';
import { buffer } from 'node:stream/consumers';

async function typedTwice(): Promise<string> {
  const password = await askSecret('New password: ');
  if (password !== (await askSecret('Once more: '))) throw new StartupError('the two passwords differ');
  return password;
}

/** From the terminal, or else the first line of standard input. Never an argument, which other processes can see. */
export async function newPassword(): Promise<string> {
  const [password = ''] = process.stdin.isTTY
    ? [await typedTwice()]
    : decodeText(await buffer(process.stdin)).split(/\r\n?|\n/);
  if (password === '') throw new StartupError('the password is empty; type it, or give it on standard input');
  return password;
}
