import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { runCli } from '../../src/client/main.ts';

/** `yangcomb cli` in this process, against a `TestAgent`. Without `env.HOME` it has a home of its own for the run. */
export function startCli(agent, { password = 'admin', env = {}, isTerminal = false, ...options } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'yangcomb-home-'));
  const [stdin, stdout, stderr] = [0, 1, 2].map(() => Object.assign(new PassThrough(), { isTTY: isTerminal }));
  const seen = { output: '', errors: '' };
  stdout.setEncoding('utf8').on('data', (text) => (seen.output += text));
  stderr.setEncoding('utf8').on('data', (text) => (seen[isTerminal ? 'output' : 'errors'] += text));

  const ended = runCli(
    { host: '127.0.0.1', port: String(agent.port('netconf.ssh')), ...options },
    { stdin, stdout, stderr, env: { HOME: home, YANGCOMB_PASSWORD: password, ...env } },
  ).then((status) => {
    rmSync(home, { recursive: true });
    const errors = env.HOME ? seen.errors : seen.errors.replace(/^warning: .* is a new host.*\n/, '');
    return { status, output: seen.output, errors };
  });
  return { stdin, stdout, seen, ended };
}

/**
 * Pipes a script, which is a text or an array of lines, into the CLI. Resolves to `{ status, output, errors }`.
 *
 *     await runScript(agent, ['set net host a', 'commit'], { user: 'olga', password: 'secret' });
 */
export function runScript(agent, script, options) {
  const { stdin, ended } = startCli(agent, options);
  stdin.end(Array.isArray(script) ? script.join('\n') : script);
  return ended;
}
