import { baseModules, run } from '@yangcomb/agent';
import { sampleVxlan } from '@yangcomb/sample-vxlan';
import { vppModule } from '@yangcomb/vpp';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';

await run([...baseModules, vppModule, vppSimulatorModule, sampleVxlan], { name: 'tutorial' });
