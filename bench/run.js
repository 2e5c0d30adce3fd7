import { Argument, program } from 'commander';
import { fleet } from './fleet.js';
import { health, lists, scale, single } from './lists.js';
import { routes } from './routes.js';
import { soak } from './soak.js';
import { start } from './start.js';

const parts = { single, lists, scale, health, start, soak, fleet, routes };

program
  .name('npm run bench --')
  .description('Measures the agent against its goals. See docs/performance.md.')
  .addArgument(new Argument('[parts...]', 'all, by default').choices(Object.keys(parts)))
  .option('--runs <count>', 'report the median of this many', Number, 3)
  .option('--peer <url>', 'another RESTCONF server, with bench/bench-list.yang; its data there is replaced')
  .option('--vpp <socket>', 'a real VPP without configuration, which "routes" needs')
  .option('--vpp-restart <command>', 'restarts that VPP, and waits for its socket')
  .action(async (names, options) => {
    if (names.includes('routes') && !options.vpp) program.error('"routes" needs --vpp');
    const all = Object.keys(parts).filter((name) => name !== 'routes' || options.vpp);
    for (const name of names.length > 0 ? names : all) await parts[name](options);
  });

await program.parseAsync();
