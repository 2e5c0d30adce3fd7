import type { Feature } from '../feature.ts';
import { aclFeatures } from './acl/index.ts';
import { cli } from './cli.ts';
import { deviceFeatures } from './devices/index.ts';
import { interfaceCommands } from './interface-commands.ts';
import { interfaceEvents } from './interface-events.ts';
import { interfaceSettings } from './interfaces.ts';
import { ipFeatures } from './ip/index.ts';
import { lispFeatures } from './lisp/index.ts';
import { natFeatures } from './nat/index.ts';
import { nshFeatures } from './nsh/index.ts';
import { routingFeatures } from './routing/index.ts';
import { switchingFeatures } from './switching/index.ts';
import { system } from './system.ts';

export const features: readonly Feature[] = [
  system,
  cli,
  interfaceSettings,
  interfaceCommands,
  interfaceEvents,
  ...ipFeatures,
  ...deviceFeatures,
  ...switchingFeatures,
  ...routingFeatures,
  ...aclFeatures,
  ...natFeatures,
  ...lispFeatures,
  ...nshFeatures,
];
