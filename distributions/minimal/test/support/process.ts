import { afterEach } from '@jest/globals';
import { RestconfClient } from '@yangcomb/testing';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const main = fileURLToPath(new URL('../../dist/main.js', import.meta.url));
const environment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('YANGCOMB_')));

export const settingKeys = execFileSync(process.execPath, [main, 'start', '--help'], { encoding: 'utf8' })
  .split('Settings:')[1]
  .trim()
  .split(/\s+/);

/** Options that give every listener a free port, and turn off all but the one that the tests use. */
export const listeners = settingKeys
  .filter((key) => key.endsWith('.port'))
  .flatMap((key) => [`${key}=0`, `${key.replace(/port$/, 'enabled')}=${key === 'restconf.http.port'}`])
  .flatMap((option) => ['-o', option]);

const alive = new Set();

afterEach(() => Promise.all([...alive].map((each) => each.stop('SIGKILL'))));

/** The real process, in the folder `cwd`. */
export class Yangcomb {
  stdout = '';
  stderr = '';

  constructor(cwd, args, { env, program = main, stdout = 'pipe' } = {}) {
    this.child = spawn(process.execPath, [program, ...args], {
      cwd,
      env: { ...environment, YANGCOMB_LOG_FORMAT: 'text', ...env },
      stdio: ['pipe', stdout, 'pipe'],
    });
    for (const stream of ['stdout', 'stderr'])
      this.child[stream]?.setEncoding('utf8').on('data', (text) => (this[stream] += text));
    alive.add(this);
    this.ended = once(this.child, 'close').then(([status]) => {
      alive.delete(this);
      return { status, stdout: this.stdout, stderr: this.stderr };
    });
  }

  get restconf() {
    return this.restconfAs();
  }

  restconfAs(login) {
    return new RestconfClient(`http://${/restconf\.http listens on ([\d.:]+)/.exec(this.stdout)[1]}/restconf`, login);
  }

  async printed(text) {
    while (!this.stdout.includes(text)) {
      const { status } = await Promise.race([once(this.child.stdout, 'data'), this.ended]);
      if (status !== undefined) throw new Error(`it ended with ${status} before "${text}": ${this.stderr}`);
    }
  }

  stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    return this.ended;
  }
}

export const run = (cwd, args, options) => new Yangcomb(cwd, args, options).ended;

/** For a start that must fail. */
export const tryToStart = (cwd, args = [], options) => run(cwd, ['start', ...listeners, ...args], options);

export async function start(cwd, args = [], options) {
  const agent = new Yangcomb(cwd, ['start', ...listeners, ...args], options);
  await agent.printed('yangcomb started successfully');
  return agent;
}

export const linesOf = (text) => text.split('\n').slice(0, -1);
