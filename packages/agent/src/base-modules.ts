import { accessModule } from '@yangcomb/access';
import { cliModule } from '@yangcomb/cli';
import { definePlugin, settingsOf } from '@yangcomb/core';
import { coreModules, DataFolder } from '@yangcomb/core/host';
import { etcdModule } from '@yangcomb/etcd';
import { netconfModule } from '@yangcomb/netconf';
import { restconfModule } from '@yangcomb/restconf';
import { storeModule } from '@yangcomb/store';
import type { ContainerModule } from 'inversify';
import { z } from 'zod';
import { logModule } from './log.ts';
import { metricsPlugin } from './metrics/plugin.ts';
import { yangModule } from './models.ts';
import { supervisionPlugin } from './supervision/plugin.ts';

const dataSettings = z.object({ dir: z.string().min(1) });

const dataModule = definePlugin({
  name: 'data',
  settings: dataSettings,
  flags: [{ usage: '--data-dir <dir>', description: 'keep the configuration in this folder', setting: 'dir' }],
  bindings: (bind) =>
    bind(DataFolder).toResolvedValue(
      ({ dir }: z.infer<typeof dataSettings>) => new DataFolder(dir),
      [settingsOf(dataSettings)],
    ),
});

/** What every distribution starts with. */
export const baseModules: readonly ContainerModule[] = [
  dataModule,
  yangModule,
  logModule,
  storeModule,
  accessModule,
  ...coreModules,
  supervisionPlugin,
  metricsPlugin,
  restconfModule,
  netconfModule,
  cliModule,
  etcdModule,
];
