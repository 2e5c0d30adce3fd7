import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterTest, daemons, Frr } from './frr.ts';

/** By the kind of section, each command's pattern. Its group is what one line replaces another by. */
const grammars = {
  ripd: {
    router: [
      /^(default-information originate|(?:network|neighbor|passive-interface) \S+)$/,
      /^(default-metric|distance|version)(?: \d+)?$/,
      /^(timers basic)(?: \d+ \d+ \d+)?$/,
      /^(redistribute \w+)(?: metric \d+)?(?: route-map \S+)?$/,
    ],
    interface: [
      /^(ip rip split-horizon)(?: poisoned-reverse)?$/,
      /^(ip rip authentication mode)(?: text| md5| md5 auth-length rfc)?$/,
      /^(ip rip authentication (?:string|key-chain))(?: \S+)?$/,
    ],
  },
  ripngd: {
    router: [
      /^(default-information originate|(?:network|passive-interface) \S+)$/,
      /^(default-metric)(?: \d+)?$/,
      /^(timers basic)(?: \d+ \d+ \d+)?$/,
      /^(redistribute \w+)(?: metric \d+)?(?: route-map \S+)?$/,
    ],
    interface: [/^(ipv6 ripng split-horizon)(?: poisoned-reverse)?$/],
  },
};

const defaults = /^(default-metric 1|distance 120|timers basic 30 180 120|.* split-horizon)$/;

const link = (index, type, ...addresses) => ({
  administrativeStatus: 'up',
  operationalStatus: 'up',
  pseudoInterface: false,
  index,
  mtu: 1500,
  speed: 10000,
  type,
  interfaceType: 'Other',
  ipAddresses: addresses.map((address) => ({ address })),
});

/** Speaks the vty protocol, and keeps a running configuration. It runs no RIP. */
class StandInDaemon {
  #sections = new Map();
  #sockets = new Set();

  constructor(frr, name) {
    this.name = name;
    this.frr = frr;
    this.server = createServer((socket) => this.#serve(socket));
  }

  async close() {
    for (const socket of this.#sockets) socket.destroy();
    await once(this.server.close(), 'close');
  }

  #serve(socket) {
    const session = { isConfiguring: false, heading: undefined };
    let pending = '';
    this.#sockets.add(socket);
    socket.on('error', () => undefined);
    socket.setEncoding('utf8').on('data', (text) => {
      const commands = (pending + text).split('\0');
      pending = commands.pop();
      for (const command of commands) {
        const reply = this.#reply(command, session, socket);
        if (reply) socket.write(Buffer.concat([Buffer.from(reply.text), Buffer.of(0, 0, 0, reply.status)]));
      }
    });
  }

  #reply(command, session, socket) {
    const { frr } = this;
    if (session.isConfiguring && command !== 'end') {
      frr.writes.push(command);
      const fault = frr.onWrite(command, socket);
      if (fault) return fault === 'silence' ? undefined : fault;
    }
    const text = frr.shown[command] ?? this.#execute(command, session);
    return text === undefined ? { status: 2, text: `% Unknown command: ${command}\n` } : { status: 0, text };
  }

  #execute(command, session) {
    if (command === 'configure terminal' || command === 'end') {
      Object.assign(session, { isConfiguring: command !== 'end', heading: undefined });
      return '';
    }
    if (session.isConfiguring) return this.#configure(command, session) ? '' : undefined;
    if (command === 'show running-config') return this.#runningConfig();
    if (command === 'show interface json') return JSON.stringify(this.frr.links);
    if (command.startsWith('clear ')) this.frr.writes.push(command);
    if (/^show ip(v6)? route .*json$/.test(command)) return '{}\n';
    return /^(enable|(show|clear) ip(v6)? rip(ng)?( status| vrf default)?)$/.test(command) ? '' : undefined;
  }

  #configure(command, session) {
    const router = `router ${this.name.slice(0, -1)}`;
    if (command === `no ${router}`) {
      this.#sections.delete(router);
    } else if (command === router || /^interface \S+$/.test(command)) {
      session.heading = command;
      if (!this.#sections.has(command)) this.#sections.set(command, new Map());
    } else {
      return session.heading !== undefined && this.#set(session.heading, command);
    }
    return true;
  }

  #set(heading, command) {
    const lines = this.#sections.get(heading);
    const positive = command.replace(/^no /, '');
    const key = grammars[this.name][heading.split(' ')[0]].map((each) => each.exec(positive)?.[1]).find(Boolean);
    if (!key) return false;
    const isOnByDefault =
      key.endsWith('split-horizon') ||
      (/^passive-interface (?!default$)/.test(key) && lines.has('passive-interface default'));
    const isDefault = command === positive ? defaults.test(command) : !isOnByDefault;
    if (isDefault || (isOnByDefault && command === key)) lines.delete(key);
    else lines.set(key, command);
    return true;
  }

  #runningConfig() {
    const sections = [...this.#sections].map(([heading, lines]) => [heading, ...lines.values()].join('\n '));
    return ['frr version 8.4.4\n!\n', ...sections.map((section) => `${section}\nexit\n!\n`)].join('');
  }
}

/** The suites in `suites.ts` run on this and on the real daemons, which keeps it true to them. */
export class StandIn extends Frr {
  #daemons = new Map();
  /** Each command that may change something. */
  writes = [];
  /** May return a reply in place of running the command, or `silence`. */
  onWrite = () => undefined;
  /** Replies by command. */
  shown = { 'show version': 'FRRouting 8.4.4 (host) on Linux.\n' };
  links = {
    lo: link(1, 'Loopback'),
    wan: link(2, 'Ethernet', '192.0.2.1/24', 'fe80::1/64'),
    lan: link(3, 'Ethernet', '10.1.0.1/24', '2001:db8:1::1/64'),
  };

  static async start(names = daemons) {
    const frr = new StandIn();
    afterTest(() => Promise.all([...frr.#daemons.keys()].map((name) => frr.kill(name))));
    for (const name of names) await frr.start(name);
    return frr;
  }

  async start(name) {
    const daemon = new StandInDaemon(this, name);
    this.#daemons.set(name, daemon);
    await once(daemon.server.listen(join(this.socketDir, `${name}.vty`)), 'listening');
  }

  async kill(name) {
    await this.#daemons.get(name).close();
    this.#daemons.delete(name);
  }
}
