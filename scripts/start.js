// usage: start.js DISTRIBUTION [ARGS]. The agent runs in this process, so that it gets the signals.
import './ensure-built.js';

const [distribution] = process.argv.splice(2, 1, 'start');
// npm runs a script in its package's folder; relative paths in ARGS are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import(`../distributions/${distribution}/dist/main.js`);
