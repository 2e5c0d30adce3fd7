import { settingsOf, type ListReaderCustomizer, type ReadContext, type ReaderCustomizer } from '@yangcomb/core';
import { Lookup, Notifications } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { encodings } from './dialect.ts';
import { restconfState, type Capabilities, type Stream } from './generated/model.ts';
import { Locations } from './locations.ts';
import { restconfSettings, type RestconfSettings } from './settings.ts';

const capabilities = [
  'defaults:1.0?basic-mode=explicit',
  'depth:1.0',
  'fields:1.0',
  'filter:1.0',
  'replay:1.0',
  'with-defaults:1.0',
  'with-operational-defaults:1.0',
  'yang-patch:1.0',
];

/** RFC 8040 9.1 */
@injectable()
export class CapabilityReader implements ReaderCustomizer<Capabilities> {
  readonly path = restconfState.capabilities;

  constructor(@inject(settingsOf(restconfSettings)) private readonly settings: RestconfSettings) {}

  read(): Capabilities | undefined {
    if (!this.settings.http.enabled && !this.settings.https.enabled) return undefined;
    return { capability: capabilities.map((name) => `urn:ietf:params:restconf:capability:${name}`) };
  }
}

/** RFC 8040 9.2 */
@injectable()
export class StreamReader implements ListReaderCustomizer<Stream> {
  readonly path = restconfState.streams.stream;

  constructor(
    @inject(Lookup) private readonly lookup: Lookup,
    @inject(Locations) private readonly locations: Locations,
  ) {}

  list(context: ReadContext): Stream[] {
    const base = this.locations.urlOf('streams', context);
    if (base === undefined) return [];
    const { streams, replaySince } = this.lookup(Notifications);
    return streams.map(({ name, description }) => ({
      name,
      description,
      replaySupport: true,
      replayLogCreationTime: replaySince.toISOString(),
      access: encodings.map((encoding) => ({ encoding, location: `${base}/${encodeURIComponent(name)}/${encoding}` })),
    }));
  }
}
