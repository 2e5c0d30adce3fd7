// Members of etcd on free loopback ports, for the tests and the benchmark.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';

// Nothing of the user's own etcd or proxy may get in.
const env = { PATH: process.env.PATH };

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

class Member {
  constructor(endpoint, flags) {
    Object.assign(this, { endpoint, flags });
  }

  /** Resolves once it serves, which takes a quorum. */
  start() {
    const child = (this.child = spawn('etcd', this.flags, { env, stdio: ['ignore', 'ignore', 'pipe'] }));
    this.log = '';
    return new Promise((resolve, reject) => {
      child.stderr.on('data', (text) => /serving (insecure )?client requests/.test((this.log += text)) && resolve());
      child.on('error', reject);
      this.ended = new Promise((end) => child.on('close', end)).then(() =>
        reject(new Error(`etcd has ended: ${this.log}`)),
      );
    });
  }

  kill() {
    this.child?.kill('SIGKILL');
    return this.ended;
  }
}

export class Members {
  /** They are not started yet. */
  static async in(folder, count, { scheme = 'http', flags = [] } = {}) {
    const ports = await freePorts(2 * count);
    const peers = ports.slice(count).map((port) => `http://127.0.0.1:${port}`);
    const all = peers.map((peer, index) => {
      const endpoint = `${scheme}://127.0.0.1:${ports[index]}`;
      return new Member(endpoint, [
        `--name=m${index}`,
        `--data-dir=${join(folder, `m${index}`)}`,
        `--listen-client-urls=${endpoint}`,
        `--advertise-client-urls=${endpoint}`,
        `--listen-peer-urls=${peer}`,
        `--initial-advertise-peer-urls=${peer}`,
        `--initial-cluster=${peers.map((each, other) => `m${other}=${each}`)}`,
        '--enable-grpc-gateway=false',
        ...flags,
      ]);
    });
    return Object.assign(new Members(), { all, endpoints: all.map(({ endpoint }) => endpoint).join() });
  }

  start() {
    return Promise.all(this.all.map((member) => member.start()));
  }

  kill() {
    return Promise.all(this.all.map((member) => member.kill()));
  }

  /** Resolves with etcdctl's output. */
  etcdctl(args, input = '') {
    return new Promise((resolve, reject) => {
      const flags = [`--endpoints=${this.endpoints}`, '--command-timeout=30s', '--dial-timeout=30s'];
      const child = execFile('etcdctl', [...flags, ...args], { env }, (error, output) =>
        error ? reject(error) : resolve(output),
      );
      child.stdin.on('error', () => {}).end(input);
    });
  }
}
