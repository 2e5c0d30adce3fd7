import { afterEach } from '@jest/globals';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const main = fileURLToPath(new URL('../../../../distributions/minimal/dist/main.js', import.meta.url));
const columns = 80;

const alive = new Set();

afterEach(() => alive.forEach((child) => child.kill('SIGKILL')));

/** The rows that a terminal shows for these bytes, with those that have scrolled away. */
function screenOf(bytes) {
  const rows = [];
  let [row, column] = [0, 0];
  // eslint-disable-next-line no-control-regex
  for (const [character, number, command] of bytes.matchAll(/\x1b\[\??(\d*)([A-Za-z])|[^]/gu)) {
    const count = Number(number || 1);
    if (command === 'G') column = count - 1;
    else if (command === 'A' || command === 'B') row += command === 'A' ? -count : count;
    else if (command === 'C' || command === 'D') column += command === 'C' ? count : -count;
    else if (command === 'J') rows.splice(row, Infinity, rows[row]?.slice(0, column) ?? []);
    else if (character === '\r') column = 0;
    else if (character === '\n') row++;
    else if (!command) {
      if (column === columns) [row, column] = [row + 1, 0];
      (rows[row] ??= [])[column++] = character;
    }
  }
  return Array.from({ length: Math.max(rows.length, row + 1) }, (_, index) => rows[index]?.join('') ?? '').join('\n');
}

/** The built `yangcomb cli` on a pseudo-terminal, which `script` of util-linux provides. */
export class Terminal {
  bytes = '';

  /** `around` puts the command into a line of the shell. */
  constructor(agent, env, around = (command) => `exec ${command}`) {
    const line = `stty cols ${columns} rows 24; ${around(`"$NODE" "$MAIN" cli --port ${agent.port('netconf.ssh')}`)}`;
    this.child = spawn('script', ['--quiet', '--return', '--command', line, '/dev/null'], {
      env: { PATH: process.env.PATH, SHELL: '/bin/sh', TERM: 'xterm', NODE: process.execPath, MAIN: main, ...env },
    });
    alive.add(this.child);
    this.child.stdout.setEncoding('utf8').on('data', (text) => (this.bytes += text));
    this.ended = once(this.child, 'close').then(([status]) => {
      alive.delete(this.child);
      return status;
    });
  }

  get screen() {
    return screenOf(this.bytes);
  }

  /** Presses keys, and waits until the screen ends in `expected`. */
  async press(keys, expected) {
    this.child.stdin.write(keys);
    while (!this.screen.endsWith(expected)) {
      const next = await Promise.race([once(this.child.stdout, 'data'), this.ended]);
      if (!Array.isArray(next)) throw new Error(`it has ended without ${JSON.stringify(expected)}:\n${this.screen}`);
    }
  }
}
