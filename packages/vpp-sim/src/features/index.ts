import type { Feature } from '../feature.ts';
import { cli } from './cli.ts';
import { interfaceCommands } from './interface-commands.ts';
import { interfaceEvents } from './interface-events.ts';
import { interfaceSettings } from './interfaces.ts';
import { l2 } from './l2.ts';
import { loopback } from './loopback.ts';
import { system } from './system.ts';
import { vxlan } from './vxlan.ts';

export const features: readonly Feature[] = [
  system,
  cli,
  interfaceSettings,
  interfaceCommands,
  interfaceEvents,
  loopback,
  vxlan,
  l2,
];
