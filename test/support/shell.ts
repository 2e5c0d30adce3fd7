import { afterEach, expect } from '@jest/globals';
import { RestconfClient } from '@yangcomb/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf } from './markdown.ts';

/** A user's environment, without what the npm that runs the tests has added, and with free ports. */
const environment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|YANGCOMB_|INIT_CWD$|JEST_)/.test(name)),
  ),
  PATH: process.env.PATH.replace(/[^:]*node_modules[^:]*:/g, ''),
  npm_config_prefer_offline: 'true',
  YANGCOMB_RESTCONF_HTTP_PORT: '0',
  YANGCOMB_RESTCONF_HTTPS_PORT: '0',
  YANGCOMB_NETCONF_SSH_PORT: '0',
};

const running = new Set();
const stopAll = () => Promise.all([...running].map((each) => each.stop()));
afterEach(stopAll);

/** A command line, in a process group of its own. Paths reach it as variables, so that they need no quoting. */
export class Shell {
  output = '';
  stdout = '';

  constructor(command, cwd, variables = {}) {
    this.child = spawn('bash', ['-ec', command], { cwd, env: { ...environment, ...variables }, detached: true });
    this.child.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (text) => (this.output += text));
    running.add(this);
    this.ended = once(this.child, 'close').then(([status]) => {
      running.delete(this);
      return { status, output: this.output };
    });
  }

  async printed(text) {
    while (!this.output.includes(text)) {
      const { status } = await Promise.race([once(this.child.stdout, 'data'), this.ended]);
      if (status !== undefined) throw new Error(`it ended with ${status} before "${text}":\n${this.output}`);
    }
  }

  /** Waits for the agent that the command starts, and returns a client of it. */
  async restconf() {
    await this.printed('yangcomb started successfully');
    return new RestconfClient(`http://${/restconf\.http listens on ([\d.:]+)/.exec(this.output)[1]}/restconf`);
  }

  stop() {
    process.kill(-this.child.pid, 'SIGTERM');
    return this.ended;
  }
}

/** Returns the standard output of a command, which must succeed. */
export async function sh(command, cwd, variables) {
  const shell = new Shell(command, cwd, variables);
  const { status, output } = await shell.ended;
  if (status !== 0) throw new Error(`"${command}" ended with ${status}:\n${output}`);
  return shell.stdout.trim();
}

/** Each hunk starts with `--- FILE`, and has no line numbers. */
export function applyDiff(diff, folder) {
  for (const [name, ...lines] of diff
    .split(/^--- /m)
    .slice(1)
    .map((hunk) => hunk.trimEnd().split('\n'))) {
    const without = (sign) => lines.flatMap((line) => (line.startsWith(sign) ? [] : line.slice(1))).join('\n');
    const text = readFileSync(join(folder, name), 'utf8');
    expect(text).toContain(without('+'));
    writeFileSync(
      join(folder, name),
      text.replace(without('+'), () => without('-')),
    );
  }
}

/** Does what a page tells its reader to, starting in `folder`, and expects the answers that the page shows. */
export async function follow(page, folder) {
  let url;
  for (const { language, code } of blocksOf(page)) {
    if (language === 'diff') {
      applyDiff(code, folder);
    } else if (language === 'sh' && code.startsWith('npm start')) {
      await stopAll();
      ({ url } = await new Shell(code, folder).restconf());
    } else if (language === 'sh') {
      folder = (await sh(`${code}\necho; pwd`, folder)).split('\n').at(-1);
    } else if (language === 'console') {
      for (const exchange of code.replaceAll('\\\n', '').split(/^\$ /m).slice(1)) {
        const [command, ...answer] = exchange.trim().split('\n');
        expect(await sh(`${command} --fail-with-body`, folder, { R: url })).toBe(answer.join('\n'));
      }
    }
  }
}
