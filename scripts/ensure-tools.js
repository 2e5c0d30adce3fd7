// Like ensure-built.js, and also installs the tools for tests and checks.
import { install, lockFile, unlessCurrent } from './steps.js';

unlessCurrent('tools', () => [lockFile], install);
await import('./ensure-built.js');
