import type { Logger } from '@yangcomb/core';
import { overLimit, type Limits } from '@yangcomb/core/host';
import type { IncomingMessage, Server, ServerOptions, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { Server as TlsServer } from 'node:tls';

/** Longer than the minute for which proxies keep a connection, so that it is they who close it. */
const betweenRequestsMs = 75_000;

/** The login is in the headers. A large body may take any time, for as long as it moves. */
export function timeoutsFor({ loginSeconds, idleSeconds }: Limits): ServerOptions & { handshakeTimeout: number } {
  const loginMs = Math.ceil(loginSeconds * 1000);
  return {
    handshakeTimeout: loginMs,
    headersTimeout: loginMs,
    connectionsCheckingInterval: Math.ceil(loginMs / 10),
    requestTimeout: 0,
    keepAliveTimeout: Math.min(betweenRequestsMs, Math.ceil(idleSeconds * 1000) || Infinity),
  };
}

/** Ends the requests whose client has stalled, and logs which limit has ended a connection. */
export function enforceTimeouts(server: Server, limits: Limits, logger: Logger): void {
  const log = (what: string, name: keyof Limits, host: string | undefined): void =>
    logger.warn(overLimit(`a RESTCONF connection is closed, since ${what}`, name, limits), { host });
  function onError({ code }: NodeJS.ErrnoException, host: string | undefined): void {
    if (code === 'ERR_HTTP_REQUEST_TIMEOUT' || code === 'ERR_TLS_HANDSHAKE_TIMEOUT')
      log('no login came', 'loginSeconds', host);
  }
  server.prependListener('tlsClientError', (error: Error, { remoteAddress }: Socket) => onError(error, remoteAddress));
  server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: Socket) => {
    const { remoteAddress } = socket;
    socket.on('error', (error) => onError(error, remoteAddress));
  });

  server.prependListener('request', (request: IncomingMessage, response: ServerResponse) => {
    const { socket } = request;
    // A body that goes on after its refusal is only thrown away.
    response.once('finish', () => {
      if (request.complete) return;
      const deadline = setTimeout(() => request.complete || socket.destroy(), limits.loginSeconds * 1000).unref();
      request.once('close', () => clearTimeout(deadline));
    });
    response.setTimeout(limits.idleSeconds * 1000, () => {
      // A long commit and a quiet stream are not the client's silence.
      if (request.complete && socket.writableLength === 0) return;
      log('it is idle', 'idleSeconds', socket.remoteAddress);
      socket.destroy();
    });
  });
}
