import { definePlugin } from '@yangcomb/core';
import { Store } from '@yangcomb/core/host';
import { SqliteStore } from './sqlite-store.ts';

export const storeModule = definePlugin({
  name: 'store',
  bindings: (bind) => bind(Store).to(SqliteStore).inSingletonScope(),
});
