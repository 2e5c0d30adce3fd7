import { expect } from '@jest/globals';
import { RestconfClient } from '@yangcomb/testing';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { afterTest, daemons, eventually } from '../../../../plugins/frr-rip/test/support/frr.ts';
import { RealFrr } from '../../../../plugins/frr-rip/test/support/real.ts';
import { ripState } from '../../../../plugins/frr-rip/test/support/site.ts';
import { temporaryFolder } from '../../../../test/support/temporary.ts';

export const program = fileURLToPath(new URL('../../dist/main.js', import.meta.url));

/** The agent listens on the loopback of its namespace, which only a process in there can reach. */
class NamespaceClient extends RestconfClient {
  constructor(frr) {
    super('http://127.0.0.1:8181/restconf');
    this.frr = frr;
  }

  async request(method, path, body) {
    const data = body ? ['-H', 'Content-Type: application/yang-data+json', '--data-raw', JSON.stringify(body)] : [];
    const options = ['-q', '-sS', '--noproxy', '*', '-u', 'admin:admin', '-w', '%{http_code}', '-X', method, ...data];
    const output = await this.frr.inside('curl', ...options, this.url + path);
    const text = output.slice(0, -3);
    return { status: Number(output.slice(-3)), text, json: text ? JSON.parse(text) : undefined };
  }
}

/** A namespace with FRR's daemons and the distribution's own process. */
export class Host {
  log = '';

  static async start(frr) {
    const host = new Host(frr);
    const args = ['start', '--frr', frr.socketDir, '--data-dir', temporaryFolder()];
    const child = frr.spawn(process.execPath, program, ...args);
    const ended = once(child, 'close');
    afterTest(() => child.kill() && ended);
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (host.log += text));
    await eventually(() => expect(host.log).toContain('yangcomb started successfully'));
    return host;
  }

  static async startPair() {
    return Promise.all((await RealFrr.startPair([...daemons, 'staticd'])).map(Host.start));
  }

  constructor(frr) {
    this.frr = frr;
    this.restconf = new NamespaceClient(frr);
  }

  /** By prefix, those that came from a neighbour and are still valid. */
  async learned(type) {
    const family = type === 'ripv2' ? 'ipv4' : 'ipv6';
    const routes = (await ripState(this, type))[family]?.routes?.route ?? [];
    const valid = routes.filter((route) => route.interface && !route.deleted);
    return new Map(valid.map((route) => [route[`${family}-prefix`], route]));
  }

  /** Waits until it has learned exactly these, as prefix and metric. */
  learns(type, metrics) {
    return eventually(async () => {
      const routes = [...(await this.learned(type))];
      expect(Object.fromEntries(routes.map(([prefix, { metric }]) => [prefix, metric]))).toEqual(metrics);
    });
  }

  /** The next RIPv2 response that the other host sends here. */
  async nextResponse() {
    const listener = fileURLToPath(new URL('next-response.js', import.meta.url));
    return JSON.parse(await this.frr.inside(process.execPath, listener));
  }
}
