import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { afterTest, daemons, eventually, Frr } from './frr.ts';

const run = async (program, ...args) => (await promisify(execFile)(program, args)).stdout;

/** Debian's daemons in a network namespace of their own. Host N has 192.0.2.N on wan, and subnets N on lan. */
export class RealFrr extends Frr {
  namespace = basename(this.socketDir);
  #daemons = new Map();

  /** Its wan leads nowhere. */
  static async start(names = daemons) {
    const frr = await RealFrr.#create();
    await frr.#addStub('wan');
    await frr.#boot(1, names);
    return frr;
  }

  /** Joined by their wans. */
  static async startPair(names = daemons) {
    const pair = [await RealFrr.#create(), await RealFrr.#create()];
    await pair[0].ip(`link add wan type veth peer name wan netns ${pair[1].namespace}`);
    await Promise.all(pair.map((frr, index) => frr.#boot(index + 1, names)));
    return pair;
  }

  static async #create() {
    if (process.getuid() !== 0) throw new Error("Network namespaces and FRR's daemons need root");
    const frr = new RealFrr();
    await run('ip', 'netns', 'add', frr.namespace);
    afterTest(async () => {
      await Promise.all([...frr.#daemons.keys()].map((name) => frr.kill(name)));
      await run('ip', 'netns', 'delete', frr.namespace);
    });
    // The daemons give up root for the user frr.
    await run('chgrp', 'frr', frr.socketDir);
    await run('chmod', '770', frr.socketDir);
    await frr.inside('sh', '-c', 'echo 0 > /proc/sys/net/ipv6/conf/default/accept_dad');
    return frr;
  }

  inside(...command) {
    return run('ip', 'netns', 'exec', this.namespace, ...command);
  }

  spawn(...command) {
    return spawn('ip', ['netns', 'exec', this.namespace, ...command]);
  }

  ip(words) {
    return run('ip', '-n', this.namespace, ...words.split(' '));
  }

  async start(name) {
    const file = (suffix) => join(this.socketDir, suffix);
    const places = ['--vty_socket', this.socketDir, '-z', file('zserv.api'), '-i', file(`${name}.pid`)];
    const child = this.spawn(`/usr/lib/frr/${name}`, ...places, '-f', '/dev/null', '-P', '0');
    child.stdout.resume();
    child.stderr.resume();
    this.#daemons.set(name, { child, ended: once(child, 'close') });
    await eventually(() => this.run(name, 'show version'));
  }

  async kill(name) {
    const { child, ended } = this.#daemons.get(name);
    this.#daemons.delete(name);
    child.kill('SIGKILL');
    await ended;
    rmSync(`/var/tmp/frr/${name}.${child.pid}`, { recursive: true, force: true });
  }

  async #addStub(name) {
    await this.ip(`link add ${name} type veth peer name ${name}-end`);
    await this.ip(`link set ${name}-end up`);
  }

  async #boot(number, names) {
    await this.#addStub('lan');
    await this.ip(`address add 192.0.2.${number}/24 dev wan`);
    await this.ip(`address add 10.${number}.0.1/24 dev lan`);
    await this.ip(`address add 2001:db8:${number}::1/64 dev lan`);
    for (const name of ['lo', 'wan', 'lan']) await this.ip(`link set ${name} up`);
    for (const name of names) await this.start(name);
  }
}
