import { definePlugin } from '@yangcomb/core';
import { Authenticator } from '@yangcomb/core/host';
import { accessSettings, SingleUser } from './single-user.ts';

export const accessModule = definePlugin({
  name: 'access',
  settings: accessSettings,
  bindings: (bind) => bind(Authenticator).to(SingleUser).inSingletonScope(),
});
