export { extendSimulator } from './extension.ts';
export type { Feature as SimulatorFeature } from './feature.ts';
export { VppSimulator, type VppSimulatorOptions } from './simulator.ts';
export { vppSimulatorModule } from './module.ts';
