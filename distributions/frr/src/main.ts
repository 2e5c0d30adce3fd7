import { baseModules, run } from '@yangcomb/agent';
import { frrRip } from '@yangcomb/frr-rip';
import { routing } from '@yangcomb/routing';

await run([...baseModules, routing, frrRip], { name: 'frr' });
