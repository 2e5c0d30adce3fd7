import type { Authenticator, Session } from '@yangcomb/core/host';
import type { RequestHandler, Response } from 'express';
import { HttpError } from './errors.ts';

/** RFC 7617 */
export const basicAuthentication =
  (authenticator: Authenticator): RequestHandler =>
  async (request, response, next) => {
    const encoded = /^Basic +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const [, user, password] = /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString()) ?? [];
    if (user === undefined || password === undefined || !(await authenticator.checkPassword(user, password))) {
      response.setHeader('WWW-Authenticate', 'Basic realm="yangcomb", charset="UTF-8"');
      throw new HttpError(
        401,
        'access-denied',
        encoded ? 'the user name or the password is wrong' : 'a login is needed, by Basic authentication',
      );
    }
    response.locals.session = { user, protocol: 'restconf', host: request.socket.remoteAddress } satisfies Session;
    next();
  };

export const sessionOf = (response: Response): Session => response.locals.session as Session;
