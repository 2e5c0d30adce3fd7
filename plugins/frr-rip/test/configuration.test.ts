import { StandIn } from './support/stand-in.ts';
import { testConfiguration } from './support/suites.ts';

testConfiguration(StandIn);
