import { table } from '../render/table.ts';
import type { Command } from './command.ts';
import { committingCommands } from './committing.ts';
import { editingCommands } from './editing.ts';
import { fileCommands } from './files.ts';
import { historyCommands } from './history.ts';
import { notify } from './notify.ts';
import { rpc } from './operations.ts';
import { show } from './show.ts';

const help: Command = {
  word: 'help',
  usage: '[COMMAND]',
  help: 'List the commands, or explain one',
  parse(words, { commands, output }) {
    const command = words.has(() => commands) ? words.choose('a command', commands) : undefined;
    const hint = 'Tab completes a word, ? explains what can follow, and "help COMMAND" gives its form.';
    return () =>
      output.print(
        command
          ? [`${command.word} ${command.usage ?? ''}`.trimEnd(), `  ${command.help}`]
          : [...table(commands.map((each) => [`  ${each.word}`, each.help])), hint],
      );
  },
};

const leaving = (word: string): Command => ({
  word,
  help: 'Leave the shell',
  parse: (_, shell) => () => void (shell.isLeaving = true),
});

export const builtInCommands: readonly Command[] = [
  show,
  ...editingCommands,
  ...committingCommands,
  ...historyCommands,
  ...fileCommands,
  rpc,
  notify,
  help,
  leaving('exit'),
  leaving('quit'),
];
