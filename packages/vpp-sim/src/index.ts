export { VppSimulator, type VppSimulatorOptions } from './simulator.ts';
