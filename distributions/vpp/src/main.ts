import { baseModules, run } from '@yangcomb/agent';
import { vppModule } from '@yangcomb/vpp';
import { vppInterfaces } from '@yangcomb/vpp-interfaces';
import { vppManagement } from '@yangcomb/vpp-management';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';

await run([...baseModules, vppModule, vppSimulatorModule, vppInterfaces, vppManagement], { name: 'vpp' });
