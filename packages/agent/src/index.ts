export { startAgent, type Agent } from './agent.ts';
export { baseModules } from './base-modules.ts';
export { run, type RunOptions } from './run.ts';
