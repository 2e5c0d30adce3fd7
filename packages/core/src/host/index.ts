// For the agent's own packages: protocols, stores and the composition root. Plugins import the main entry.
export { namingPlugin } from '../names/plugin.ts';
export type { Binding } from '../names/naming-context.ts';
export { pluginDefinitions } from '../plugin/plugin.ts';
export { Authenticator } from './authenticator.ts';
export { Customizers } from './customizers.ts';
export { Datastore, type Commit, type Content } from './datastore.ts';
export { Store, type Saving, type Stored } from './store.ts';
export { DataFolder } from './data-folder.ts';
export { Endpoints, isLoopback, listenerSettings, type Endpoint } from './endpoints.ts';
