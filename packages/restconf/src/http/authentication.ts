import type { Authenticator, Session } from '@yangcomb/core/host';
import type { Request } from 'express';
import { HttpError } from './errors.ts';

/** RFC 7617 */
export async function authenticate({ headers, socket }: Request, authenticator: Authenticator): Promise<Session> {
  const encoded = /^Basic +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const [, user, password] = /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString()) ?? [];
  if (user !== undefined && password !== undefined && (await authenticator.checkPassword(user, password)))
    return { user, protocol: 'restconf', host: socket.remoteAddress };

  const message = encoded ? 'the user name or the password is wrong' : 'a login is needed, by Basic authentication';
  throw new HttpError(401, 'access-denied', message, {
    headers: { 'WWW-Authenticate': 'Basic realm="yangcomb", charset="UTF-8"' },
  });
}
