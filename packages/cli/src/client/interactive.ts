import { ConnectionLost } from './failure.ts';
import { appendPrivately, stateFile } from './files.ts';
import { commandsFor } from './render/compare.ts';
import { errorLines } from './render/report.ts';
import { pathText } from './render/spelling.ts';
import type { Shell } from './shell.ts';
import type { Surroundings } from './surroundings.ts';
import { quoted } from './syntax/lexer.ts';
import { Words } from './syntax/words.ts';
import { assist } from './terminal/completion.ts';
import { Editor, type Assist } from './terminal/editor.ts';
import { History } from './terminal/history.ts';
import type { Keyboard } from './terminal/keyboard.ts';
import { printable } from './terminal/output.ts';

/** The shell at a terminal. */
export class Interactive {
  private readonly editor: Editor;
  private readonly history: History;
  private loss: ConnectionLost | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly keyboard: Keyboard,
    private readonly surroundings: Surroundings,
    private readonly title: string,
  ) {
    const { stdout, env } = surroundings;
    this.editor = new Editor(keyboard, stdout, shell.output);
    this.history = new History(stateFile('history', env), shell.output);
    shell.askSecret = (prompt) => this.editor.readSecret(prompt);
    keyboard.onIdle = () => shell.draft.expire();
  }

  /** Returns the exit status. */
  async run(): Promise<number> {
    const { shell, keyboard } = this;
    const { agent, commits, output } = shell;
    void agent.session.ended.then(keyboard.close);
    output.print(['Tab completes, ? explains, and "help" lists the commands.']);
    while (!keyboard.isClosed) {
      const line = await this.read();
      if (line !== undefined) await this.execute(line);
      if ((line === undefined || shell.isLeaving) && (await this.mayLeave())) break;
      shell.isLeaving = false;
    }

    const loss = this.loss ?? agent.session.loss;
    if (loss) output.printErrors(errorLines(loss));
    if (keyboard.isClosed && shell.draft.isModified) this.rescue();
    if (commits.trial !== undefined) {
      output.warn(`your commit is rolled back in time, unless you run: confirm ${quoted(commits.trial)}`);
    }
    return loss ? 1 : 0;
  }

  private read(): Promise<string | undefined> {
    const { shell, keyboard } = this;
    const { here, draft, output } = shell;
    // The lines of a paste are not worth a comparison each.
    const isPaste = keyboard.hasTypeAhead;
    const mark = (isPaste ? draft.isTouched : draft.isModified) ? output.paint({ text: '*', colour: 'yellow' }) : '';
    const level = here.isChild() ? ` [${printable(pathText(here))}]` : '';
    const prompt = `${output.paint({ text: this.title, colour: 'bold' })}${level}${mark}> `;

    const helping: Assist = (text, key) =>
      assist(text, key, (words) => shell.parse(words), this.surroundings.stdout.columns || 80);
    return this.editor.read(prompt, this.history.lines, helping);
  }

  private async execute(line: string): Promise<void> {
    const { shell, keyboard } = this;
    keyboard.onInterrupt = () => {
      shell.output.warn('the agent is still at work; Ctrl-C again leaves the shell');
      keyboard.onInterrupt = () => shell.agent.session.end('the shell has stopped waiting for the agent');
    };
    try {
      await this.parse(line)();
    } catch (error) {
      if (error instanceof ConnectionLost && shell.agent.session.loss) this.loss = error;
      else shell.output.printErrors(errorLines(error));
    } finally {
      keyboard.onInterrupt = undefined;
    }
  }

  /** A line is saved only if it is known to hold no secret, and that takes one that can be read to its end. */
  private parse(line: string): ReturnType<Shell['parse']> {
    const { shell } = this;
    let isSafe = false;
    try {
      const words = new Words(line, true);
      const action = shell.parse(words);
      isSafe = !words.hasSecret && shell.extensions !== undefined && !line.startsWith(' ');
      return action;
    } finally {
      this.history.add(line, isSafe);
    }
  }

  private async mayLeave(): Promise<boolean> {
    if (this.keyboard.isClosed || !this.shell.draft.isModified) return true;
    const answer = await this.editor.read('You have uncommitted changes. Drop them and leave? [y/N] ');
    return /^y(es)?$/i.test(answer?.trim() ?? '');
  }

  /** Keeps the edits of an operator who has lost the connection. */
  private rescue(): void {
    const { draft, model, output, env } = this.shell;
    const file = stateFile(`uncommitted-${new Date().toISOString().replace(/[-:]/g, '')}.set`, env);
    appendPrivately(file, `${[...commandsFor(draft.change, model)].join('\n')}\n`);
    output.warn(`to get your uncommitted changes back, run: load ${quoted(file)}`);
  }
}
