import { afterEach } from '@jest/globals';
import { definePlugin, notification, operation, pathTo, RpcError } from '@yangcomb/core';
import { TestAgent } from '@yangcomb/testing';
import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { extendCli } from '../../src/index.ts';
import { runScript, startCli } from './cli.ts';

const site = pathTo([
  'site:site',
  { port: ['port', { name: 'name', counters: ['counters', { packets: 'packets' }] }] },
]);
const user = pathTo(['site:user', { password: 'password' }]);
const parts = (input, output) => ({ input: ['input', input], output: ['output', output] });

export const echo = operation(['site:echo', parts({ text: 'text' }, { text: 'text' })]);
const sum = operation([
  'site:sum',
  parts({ term: ['term', { value: 'value' }], unit: 'unit' }, { total: 'total', unit: 'unit' }),
]);
export const alarm = notification()(['site:alarm', { text: 'text' }]);
export const flap = notification()(['flap', { count: 'count' }], site.port);

export const hashOf = (text) => `$0$${createHash('sha256').update(text).digest('hex').slice(0, 8)}`;

export const passwords = {
  path: user.password,
  help: 'A password, of which a hash is stored',
  isSecret: true,
  translate(typed) {
    if (typed.length < 4) throw new RpcError('invalid-value', 'the password is too short');
    return hashOf(typed);
  },
};

const siteCli = extendCli({
  commands: [
    { name: 'say', help: 'Repeat the words', rpc: echo, argument: 'text' },
    { name: 'add', help: 'Add numbers', rpc: sum },
  ],
  translators: [passwords],
});

/** The test steers it through `probe`: `denied` has the operations to refuse. */
function sitePlugin(probe) {
  class Ports {
    path = site.port;
    create({ name }) {
      if (name === 'broken') throw new Error('no such socket\u009b2J');
    }
    delete() {}
  }
  class Counters {
    path = site.port.counters;
    read = (context) => ({ packets: context.key(site.port).name.length });
  }
  class Echo {
    operation = echo;
    invoke = ({ text }) => ({ text });
  }
  class Sum {
    operation = sum;
    invoke = ({ term, unit }) => ({ total: term.reduce((total, { value }) => total + value, 0), unit });
  }
  class Reset {
    operation = operation(['reset', parts({ delay: 'delay' }, { done: 'done' })], site.port);
    invoke = ({ delay }, context) => ({ done: `${context.key(site.port).name} after ${delay}` });
  }
  class Guard {
    before({ operation }) {
      if (probe.denied.includes(operation)) throw new Error(`you may not run ${operation}`);
      return probe.before?.(operation);
    }
  }
  class Alarms {
    stream = { name: 'alarms', description: 'What goes wrong' };
    start = ({ emit }) => void (probe.emit = emit);
    stop = () => void (probe.emit = undefined);
  }
  return definePlugin({
    name: 'site',
    writers: [Ports],
    readers: [Counters],
    operations: [Echo, Sum, Reset],
    operationHooks: [Guard],
    producers: [Alarms],
  });
}

const started = [];

afterEach(() => Promise.all(started.splice(0).map((agent) => agent.stop())));

export async function until(condition) {
  while (!(await condition())) await setTimeout(5);
}

export const text = (...lines) => lines.map((line) => `${line}\n`).join('');

/** An agent with the modules in yang/, which is stopped after the test. */
export async function startSite(settings = {}, modules = []) {
  const probe = { denied: [] };
  const agent = await TestAgent.start([sitePlugin(probe), siteCli, ...modules], {
    'yang.modules': [fileURLToPath(new URL('yang', import.meta.url))],
    'restconf.https.enabled': false,
    ...settings,
  });
  started.push(agent);

  const run = (...lines) => runScript(agent, lines);
  return {
    agent,
    probe,
    run,
    /** The output of a script that must succeed. */
    async output(...lines) {
      const { status, output, errors } = await run(...lines);
      if (status !== 0) throw new Error(errors);
      return output;
    },
    running: async () => (await agent.restconf.get('/data/site:site?content=config')).json?.['site:site'],
    patch: (content) => agent.restconf.patch('/data', { 'ietf-restconf:data': { 'site:site': content } }),
    open: (options) => new Operator(agent, options),
  };
}

const typed = (screen, character) => (character === '\b' ? screen.slice(0, -1) : screen + character);

/** A shell that stays open, on streams that claim to be a terminal. A dumb one, so that it prints only text. */
export class Operator {
  constructor(agent, options = {}) {
    Object.assign(this, startCli(agent, { isTerminal: true, ...options, env: { TERM: 'dumb', ...options.env } }));
  }

  /** Presses keys, and returns what is printed until that matches. */
  async press(keys, expected = /> $/) {
    const { seen, stdin } = this;
    await until(() => seen.output.includes('> '));
    const start = seen.output.length;
    stdin.write(keys);
    let isOver = false;
    void this.ended.then(() => (isOver = true));
    await until(() => isOver || expected.test(seen.output.slice(start)));
    return [...seen.output.slice(start).replaceAll('\b \b', '\b')].reduce(typed, '');
  }

  /** Runs lines, and returns what the last one prints. */
  async run(...lines) {
    let printed;
    for (const line of lines) printed = await this.press(`${line}\r`, /\n.*> $/);
    return printed.slice(printed.indexOf('\n') + 1, printed.lastIndexOf('\n') + 1);
  }
}
