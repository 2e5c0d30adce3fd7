import { causeOf, quote } from '@yangcomb/yang';
import { Agent } from './connection/agent.ts';
import { credentials, readIdentity, type AskSecret } from './connection/credentials.ts';
import { fetchExtensions } from './connection/extensions.ts';
import { checkHostKey } from './connection/known-hosts.ts';
import { Ssh } from './connection/ssh.ts';
import { Failure } from './failure.ts';
import { stateFile } from './files.ts';
import { Interactive } from './interactive.ts';
import { errorLines } from './render/report.ts';
import { runScript, textsIn } from './script.ts';
import { Shell } from './shell.ts';
import type { Surroundings } from './surroundings.ts';
import { Editor } from './terminal/editor.ts';
import { Keyboard } from './terminal/keyboard.ts';
import { Output } from './terminal/output.ts';

/** As the command line gives them. */
export interface CliOptions {
  readonly host?: string;
  readonly port?: string;
  readonly user?: string;
  readonly identity?: string;
  readonly command?: readonly string[];
}

const misuse = 2;

/** Asks on the terminal, whatever standard input carries. */
const askingOn =
  (surroundings: Surroundings, output: Output): AskSecret =>
  async (prompt) => {
    const { stdin, stderr } = surroundings;
    const terminal = stdin.isTTY ? stdin : surroundings.openTerminal?.();
    if (!terminal) return undefined;
    const keyboard = new Keyboard(terminal);
    try {
      return await new Editor(keyboard, stderr, output).readSecret(prompt);
    } finally {
      keyboard.close();
      if (terminal !== stdin) terminal.destroy();
    }
  };

async function converse(
  shell: Shell,
  script: CliOptions['command'],
  title: string,
  around: Surroundings,
): Promise<number> {
  const { stdin, stdout } = around;
  if (script || !stdin.isTTY || !stdout.isTTY) return runScript(script ?? textsIn(stdin), shell);
  const keyboard = new Keyboard(stdin);
  try {
    return await new Interactive(shell, keyboard, around, title).run();
  } finally {
    keyboard.close();
  }
}

/** `yangcomb cli`. Returns the exit status. */
export async function runCli(options: CliOptions, surroundings: Surroundings): Promise<number> {
  const { host = '127.0.0.1', port: portText = '2831', user = 'admin', identity, command } = options;
  const { env } = surroundings;
  const output = new Output(surroundings);
  const port = /^[1-9]\d*$/.test(portText) ? Number(portText) : Infinity;
  if (port > 65535) {
    output.printErrors([`error: --port takes a number from 1 to 65535, not ${quote(portText)}`]);
    return misuse;
  }

  let ssh: Ssh | undefined;
  try {
    const ask = askingOn(surroundings, output);
    const key = identity === undefined ? undefined : await readIdentity(identity, ask);
    ssh = await Ssh.connect({
      host,
      port,
      user,
      credentials: credentials(user, key, env, ask),
      checkHostKey: (hostKey) => checkHostKey(host, port, hostKey, stateFile('known_hosts', env), output),
    });
    const agent = await Agent.over(ssh);
    const shell = new Shell(agent, await fetchExtensions(agent), output, env);
    const status = await converse(shell, command, `${user}@${host}`, surroundings);
    // An agent that has stopped answering must not hold up the end.
    if (!agent.session.loss) await shell.watch?.stop();
    await agent.session.close();

    const error = await output.flush();
    // A reader such as `head` may leave early.
    if (error && error.code !== 'EPIPE') throw new Failure(`cannot write the output: ${causeOf(error)}`);
    return status;
  } catch (error) {
    output.printErrors(errorLines(error));
    return 1;
  } finally {
    ssh?.close();
  }
}
