import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const fileAt = (path) => fileURLToPath(new URL(path, import.meta.url));
const anyPorts = ['restconf.http', 'restconf.https', 'netconf.ssh'].flatMap((name) => ['-o', `${name}.port=0`]);
const collectOnSignal = ['--expose-gc', '--import', 'data:text/javascript,process.on("SIGUSR2", () => gc())'];

export const listModel = ['--yang', fileAt('../bench-list.yang')];

/** A distribution in a process of its own, with the default settings but for its ports. */
class Agent {
  #process;
  #ports = new Map();
  #dataDir = mkdtempSync(join(tmpdir(), 'yangcomb-bench-'));

  constructor(distribution, args) {
    this.command = [fileAt(`../../distributions/${distribution}/dist/main.js`), 'start', ...anyPorts, ...args];
  }

  get url() {
    return `http://127.0.0.1:${this.#ports.get('restconf.http')}`;
  }

  get sshPort() {
    return this.#ports.get('netconf.ssh');
  }

  /** In MB, from Linux's /proc. */
  get memory() {
    const status = readFileSync(`/proc/${this.#process.pid}/status`, 'utf8');
    const [resident, peak] = ['VmRSS', 'VmHWM'].map((name) => (status.match(`${name}:\\s*(\\d+)`)[1] * 1024) / 1e6);
    return { resident, peak };
  }

  /** Node's own flags, such as --cpu-prof, are passed on. */
  async start({ canCollect = false } = {}) {
    const args = [
      ...process.execArgv,
      ...(canCollect ? collectOnSignal : []),
      ...this.command,
      '--data-dir',
      this.#dataDir,
    ];
    this.#process = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const lines = createInterface(this.#process.stdout);
    await new Promise((resolve, reject) => {
      lines.on('close', () => reject(new Error('the agent did not start')));
      lines.on('line', (line) => {
        const [, name, port] = /(\w+\.\w+) listens on [\d.]+:(\d+)/.exec(line) ?? [];
        if (name) this.#ports.set(name, Number(port));
        if (line.includes('yangcomb started successfully')) resolve();
      });
    });
  }

  /** Only after a start with `canCollect`. */
  collectGarbage() {
    this.#process.kill('SIGUSR2');
  }

  async stop() {
    if (this.#process.kill()) await once(this.#process, 'exit');
  }

  async remove() {
    await this.stop();
    rmSync(this.#dataDir, { recursive: true });
  }
}

export async function withAgent(distribution, args, use) {
  const agent = new Agent(distribution, args);
  try {
    await agent.start();
    return await use(agent);
  } finally {
    await agent.remove();
  }
}
