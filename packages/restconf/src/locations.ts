import type { ReadContext } from '@yangcomb/core';
import { Endpoints, ModuleLocator } from '@yangcomb/core/host';
import type { ModuleFile } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { isIPv6 } from 'node:net';
import { hostname } from 'node:os';

/** The key under which a read caches the scheme, host and port by which its client has reached the agent. */
export const clientOrigin = Symbol('origin');

export const fileNameOf = ({ name, revision }: ModuleFile): string => `${name}${revision ? `@${revision}` : ''}.yang`;

export const isWildcard = (host: string): boolean => /^[0.:]+$/.test(host);

/** The absolute URLs that state data gives. There are none while RESTCONF does not listen. */
@injectable()
export class Locations extends ModuleLocator {
  constructor(@inject(Endpoints) private readonly endpoints: Endpoints) {
    super();
  }

  locate(file: ModuleFile, context: ReadContext): string | undefined {
    return this.urlOf(`yang/${fileNameOf(file)}`, context);
  }

  urlOf(path: string, context: ReadContext): string | undefined {
    const origin = context.cached(clientOrigin, () => this.ownOrigin('https') ?? this.ownOrigin('http'));
    return origin && `${origin}/restconf/${path}`;
  }

  /** For the client of another protocol. */
  private ownOrigin(scheme: 'http' | 'https'): string | undefined {
    const endpoint = this.endpoints.get(`restconf.${scheme}`);
    if (!endpoint) return undefined;
    const host = isWildcard(endpoint.host) ? hostname() : endpoint.host;
    return `${scheme}://${isIPv6(host) ? `[${host}]` : host}:${endpoint.port}`;
  }
}
