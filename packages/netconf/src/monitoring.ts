import type { ListReaderCustomizer, ReaderCustomizer, State } from '@yangcomb/core';
import { Datastore, Locks, Lookup, Notifications } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { capabilitiesOf, datastoresOf } from './capabilities.ts';
import {
  ietfNetconfMonitoringIdentities,
  netconf,
  netconfState,
  type NetconfState,
  type Stream,
} from './generated/model.ts';
import { schemaFiles } from './schemas.ts';
import { Sessions } from './session/sessions.ts';

/** RFC 6022 */
@injectable()
export class MonitoringReader implements ReaderCustomizer<NetconfState> {
  readonly path = netconfState;

  constructor(@inject(Lookup) private readonly lookup: Lookup) {}

  read(): State<NetconfState> {
    const [{ schema }, locks, sessions] = [this.lookup(Datastore), this.lookup(Locks), this.lookup(Sessions)];
    return {
      capabilities: { capability: capabilitiesOf(schema) },
      datastores: {
        datastore: datastoresOf(schema).map((name) => {
          const lock = locks.on(name);
          return {
            name,
            locks: lock && { globalLock: { lockedBySession: lock.holder.id, lockedTime: lock.since.toISOString() } },
          };
        }),
      },
      schemas: {
        schema: schemaFiles(schema).map(({ name, revision = '', namespace }) => ({
          identifier: name,
          version: revision,
          format: ietfNetconfMonitoringIdentities.yang,
          namespace,
          location: ['NETCONF'],
        })),
      },
      sessions: {
        session: sessions.all.map(({ id, link, loginTime, counters }) => ({
          sessionId: id,
          transport: link.transport,
          username: link.user,
          sourceHost: link.host,
          loginTime: loginTime.toISOString(),
          ...counters,
        })),
      },
      statistics: { netconfStartTime: sessions.startTime.toISOString(), ...sessions.statistics, ...sessions.totals },
    };
  }
}

/** RFC 5277 3.2.5 */
@injectable()
export class StreamReader implements ListReaderCustomizer<Stream> {
  readonly path = netconf.streams.stream;

  constructor(@inject(Lookup) private readonly lookup: Lookup) {}

  list(): State<Stream>[] {
    const { streams, replaySince } = this.lookup(Notifications);
    return streams.map((stream) => ({
      ...stream,
      replaySupport: true,
      replayLogCreationTime: replaySince.toISOString(),
    }));
  }
}
