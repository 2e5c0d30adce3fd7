import { baseModules, run } from '@yangcomb/agent';
import { vppModule } from '@yangcomb/vpp';
import { vppInterfaces } from '@yangcomb/vpp-interfaces';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';

await run([...baseModules, vppModule, vppSimulatorModule, vppInterfaces], { name: 'vpp' });
