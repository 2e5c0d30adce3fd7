// npm runs this after an install in the checkout, before it packs, and when it installs yangcomb from a git URL.
import { realpathSync } from 'node:fs';
import { root } from './workspaces.js';

const { npm_command: command, npm_config_local_prefix: project = root } = process.env;
const isForThisCheckout = realpathSync(project) === root && command !== 'pack' && command !== 'publish';

if (!isForThisCheckout) {
  await import('./ensure-built.js');
  await import('./bundle.js');
}
