// The agent runs in this process, so that it gets the signals.
import './ensure-built.js';

process.argv.splice(2, 0, 'start');
// npm runs a script in the project's folder; relative paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/main.js');
