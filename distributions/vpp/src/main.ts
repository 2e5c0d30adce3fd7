import { baseModules, run } from '@yangcomb/agent';
import { vppModule } from '@yangcomb/vpp';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';
import { plugins } from './plugins.ts';

await run([...baseModules, vppModule, vppSimulatorModule, ...plugins], { name: 'vpp' });
