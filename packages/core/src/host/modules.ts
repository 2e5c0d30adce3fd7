import type { ContainerModule, ServiceIdentifier } from 'inversify';
import { Guard } from '../access/guard.ts';
import { Candidate } from '../commit/candidate.ts';
import { Committer } from '../commit/committer.ts';
import { Locks } from '../commit/locks.ts';
import { Running } from '../commit/running.ts';
import { libraryPlugin } from '../library/plugin.ts';
import { Notifications, notificationSettings } from '../messages/notifications.ts';
import { Operations } from '../messages/operations.ts';
import { namingPlugin } from '../names/plugin.ts';
import type { Service } from '../plugin/customizers.ts';
import { definePlugin } from '../plugin/plugin.ts';
import { Connections } from '../reconcile/connections.ts';
import { Recollection } from '../reconcile/recollection.ts';
import { Reconciler } from '../reconcile/reconciler.ts';
import { reconcileSettings } from '../reconcile/settings.ts';
import { Watch } from '../reconcile/watch.ts';
import { Startup, startupSettings } from '../startup/startup.ts';
import { Datastore } from './datastore.ts';
import { Endpoints } from './endpoints.ts';
import { limitSettings } from './limits.ts';
import { Lookup } from './lookup.ts';
import { Readiness } from './readiness.ts';

/** They need bindings for `Customizers`, `Store` and `Logger`. */
export const coreModules: readonly ContainerModule[] = [
  definePlugin({
    name: 'core',
    services: [Guard, Running, Committer, Locks, Datastore, Candidate, Operations, Endpoints, Readiness],
    bindings: (bind) => bind(Lookup).toDynamicValue((context) => (identifier) => context.get(identifier)),
  }),
  definePlugin({ name: 'limits', settings: limitSettings }),
  definePlugin({ name: 'startup', settings: startupSettings, services: [Startup] }),
  definePlugin({
    name: 'reconcile',
    settings: reconcileSettings,
    services: [Connections, Recollection, Reconciler, Watch],
  }),
  definePlugin({ name: 'notifications', settings: notificationSettings, services: [Notifications] }),
  namingPlugin,
  libraryPlugin,
];

/** In the order in which they start. The plugins' listeners follow. */
export const coreServices: readonly ServiceIdentifier<Service>[] = [Startup, Connections, Notifications, Watch];
