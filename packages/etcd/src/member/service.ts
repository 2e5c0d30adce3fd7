import { Logger, settingsOf, type Service } from '@yangcomb/core';
import { Connections, Datastore, Locks, Store } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { etcdSettings, type EtcdSettings } from '../settings.ts';
import { Holdings } from './holdings.ts';
import type { Membership } from './membership.ts';

// TypeScript does not rewrite the extension of an import inside a decorated class.
const loadMembership = (): Promise<typeof import('./membership.ts')> => import('./membership.ts');

/** All that an agent without `etcd.endpoints` loads. */
@injectable()
export class EtcdService implements Service {
  private readonly holdings: Holdings;
  private membership: Membership | undefined;

  constructor(
    @inject(settingsOf(etcdSettings)) private readonly settings: EtcdSettings,
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Connections) private readonly connections: Connections,
    @inject(Logger) private readonly logger: Logger,
    @inject(Locks) locks: Locks,
    @inject(Store) store: Store,
  ) {
    this.holdings = new Holdings(store, datastore.schema);
    // Not in `start`: adoption and the other protocols come before that.
    if (this.isOn) locks.reserve(this.holdings);
  }

  async start(): Promise<void> {
    const { settings, holdings, datastore, connections, logger } = this;
    if (!this.isOn) {
      if (holdings.giveUp()) logger.warn('etcd is off, so what it has given is now local configuration');
      return;
    }
    const { Membership } = await loadMembership();
    this.membership = new Membership(settings, holdings, datastore, connections, logger);
    this.membership.start();
  }

  async stop(): Promise<void> {
    await this.membership?.stop();
  }

  private get isOn(): boolean {
    return this.settings.endpoints.length > 0;
  }
}
