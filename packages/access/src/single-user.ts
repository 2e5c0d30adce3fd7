import { settingsOf, StartupError } from '@yangcomb/core';
import { Authenticator, isLoopback } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { createHash, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { authorizedKeysIn } from './authorized-keys.ts';

const wellKnownPassword = 'admin';

export const accessSettings = z.object({
  user: z
    .string()
    .regex(/^[^:]+$/, 'expected a name without a colon')
    .default('admin'),
  password: z.string().min(1).default(wellKnownPassword),
  authorizedKeys: z.string().min(1).optional(),
});

/** Digests have one length, so the time of a comparison says nothing about either text. */
const digest = (user: string, password: string): Buffer =>
  createHash('sha256')
    .update(JSON.stringify([user, password]))
    .digest();

/** The one login that the settings give. */
@injectable()
export class SingleUser extends Authenticator {
  constructor(@inject(settingsOf(accessSettings)) private readonly settings: z.infer<typeof accessSettings>) {
    super();
    // A wrong name should stop the start, and not the first login.
    authorizedKeysIn(settings.authorizedKeys);
  }

  checkPassword(user: string, password: string): boolean {
    return timingSafeEqual(digest(user, password), digest(this.settings.user, this.settings.password));
  }

  /** The file is read each time, so that a key which is taken out stops working at once. */
  checkPublicKey(user: string, key: Buffer): boolean {
    return (
      authorizedKeysIn(this.settings.authorizedKeys).some((each) => each.equals(key)) && user === this.settings.user
    );
  }

  approveHost(host: string, setting: string): void {
    if (this.settings.password !== wellKnownPassword || isLoopback(host)) return;
    throw new StartupError(`${setting} is ${host}, where others could use the default password: set access.password`);
  }
}
