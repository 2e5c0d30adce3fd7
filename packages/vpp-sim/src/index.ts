export { VppSimulator, type VppSimulatorOptions } from './simulator.ts';
export { vppSimulatorModule } from './module.ts';
