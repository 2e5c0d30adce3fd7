import type { Logins, Session } from '@yangcomb/core/host';
import type { Request } from 'express';
import { TLSSocket } from 'node:tls';
import { HttpError } from './errors.ts';

const unauthorized = (message: string): HttpError =>
  new HttpError(401, 'access-denied', message, {
    headers: { 'WWW-Authenticate': 'Basic realm="yangcomb", charset="UTF-8"' },
  });

/** The common name in the client's certificate, if it has sent one. */
function certifiedUser(socket: TLSSocket): string | undefined {
  const { raw, subject } = socket.getPeerCertificate() as { raw?: Buffer; subject?: { CN?: string | string[] } };
  if (!raw) return undefined;
  if (!socket.authorized) throw unauthorized(`the client certificate is refused: ${String(socket.authorizationError)}`);
  if (typeof subject?.CN !== 'string') throw unauthorized('the client certificate must have one common name, the user');
  return subject.CN;
}

/** By password (RFC 7617), or without one, by a client certificate. */
export async function authenticate({ headers, socket }: Request, logins: Logins): Promise<Session> {
  const client = { protocol: 'restconf', host: socket.remoteAddress, connection: socket };
  const encoded = /^Basic +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (encoded === undefined) {
    const user = socket instanceof TLSSocket ? certifiedUser(socket) : undefined;
    if (user === undefined) throw unauthorized('a login is needed, by Basic authentication');
    return logins.byCertificate({ ...client, user });
  }
  const [, user, password] = /^([^:]*):(.*)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
  const session = user === undefined ? undefined : await logins.byPassword({ ...client, user }, password ?? '');
  if (!session) throw unauthorized('the user name or the password is wrong');
  return session;
}
