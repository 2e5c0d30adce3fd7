import { baseModules, run } from '@yangcomb/agent';
import { plugin } from './index.ts';

const modules = [
  ...baseModules,
  // One line for each plugin.
  plugin,
];

await run(modules, { name: 'my-plugin' });
