import { definePlugin } from '@yangcomb/core';
import { Store } from '@yangcomb/core/host';
import { SqliteStore, storeSettings } from './sqlite-store.ts';

export const storeModule = definePlugin({
  name: 'store',
  settings: storeSettings,
  bindings: (bind) => bind(Store).to(SqliteStore).inSingletonScope(),
});
