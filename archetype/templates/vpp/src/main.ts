import { baseModules, run } from '@yangcomb/agent';
import { vppModule } from '@yangcomb/vpp';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';
import { plugin } from './index.ts';

const modules = [
  ...baseModules,
  vppModule,
  vppSimulatorModule,
  // One line for each plugin.
  plugin,
];

await run(modules, { name: 'my-plugin' });
