import { baseModules, run } from '@yangcomb/agent';

await run(baseModules, { name: 'minimal' });
