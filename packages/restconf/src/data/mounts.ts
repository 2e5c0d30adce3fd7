import { Candidate, Datastore, Locks, Startup, type Content, type Lookup } from '@yangcomb/core/host';
import {
  CandidateConfiguration,
  RunningConfiguration,
  StartupConfiguration,
  UnifiedConfiguration,
} from './configurations.ts';
import type { Configuration } from './configurations.ts';

/** What is under the URL of a datastore. */
export interface Mount {
  /** What a read shows, unless its query asks for less. */
  readonly content: Content;
  readonly configuration?: Configuration;
  readonly isWritable?: boolean;
  readonly hasActions?: boolean;
}

/** By their path below `/restconf`. Those under `ds` are RFC 8527's. */
export function mountsOf(lookup: Lookup): Map<string, Mount> {
  const [datastore, startup] = [lookup(Datastore), lookup(Startup)];
  const running = new RunningConfiguration(datastore);
  const unified = startup.tree ? new UnifiedConfiguration(datastore, startup, lookup(Locks)) : running;
  const writable = (configuration: Configuration): Mount => ({ content: 'config', configuration, isWritable: true });

  const mounts = new Map<string, Mount>([
    ['data', { ...writable(unified), content: 'all', hasActions: true }],
    ['config', { ...writable(unified), hasActions: true }],
    ['operational', { content: 'dataplane', hasActions: true }],
    ['ds/ietf-datastores:running', writable(running)],
    ['ds/ietf-datastores:candidate', writable(new CandidateConfiguration(datastore, lookup(Candidate)))],
    ['ds/ietf-datastores:intended', { content: 'config', configuration: running }],
    ['ds/ietf-datastores:operational', { content: 'operational', hasActions: true }],
  ]);
  if (startup.tree) mounts.set('ds/ietf-datastores:startup', writable(new StartupConfiguration(datastore, startup)));
  return mounts;
}
