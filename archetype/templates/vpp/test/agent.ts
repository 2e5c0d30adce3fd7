import { TestAgent } from '@yangcomb/testing';
import { vppModule } from '@yangcomb/vpp';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';
import { plugin } from '../src/index.ts';

export const startAgent = () => TestAgent.start([vppModule, vppSimulatorModule, plugin], { 'vpp.socket': 'simulator' });
