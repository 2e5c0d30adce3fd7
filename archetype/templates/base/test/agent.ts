import { TestAgent } from '@yangcomb/testing';
import { plugin } from '../src/index.ts';

export const startAgent = () => TestAgent.start([plugin]);
