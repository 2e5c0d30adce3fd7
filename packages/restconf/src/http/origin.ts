import type { Request } from 'express';
import { isIP } from 'node:net';
import { HttpError } from './errors.ts';

const harmlessMethods = ['GET', 'HEAD', 'OPTIONS'];

/** A name proves nothing: the author of a page can point theirs at this machine (DNS rebinding). */
function isOwn(origin: string, { protocol, headers: { host } }: Request): boolean {
  if (origin !== `${protocol}://${String(host)}` || !URL.canParse(origin)) return false;
  const { hostname } = new URL(origin);
  return hostname === 'localhost' || isIP(hostname.replace(/^\[|]$/g, '')) !== 0;
}

/** A browser adds a saved login or a certificate to any page's request. It also says which page, and no page can forge that. */
export function refuseForeignPages(request: Request): void {
  const { origin, 'sec-fetch-site': site } = request.headers;
  if (harmlessMethods.includes(request.method)) return;
  // A REST client that is a browser's extension has a scheme of its own.
  const isForeign =
    origin === undefined
      ? site === 'cross-site' || site === 'same-site'
      : !/^[\w-]+-extension:/.test(origin) && !isOwn(origin, request);
  if (isForeign) throw new HttpError(403, 'access-denied', 'a web page of another origin may not write');
}
