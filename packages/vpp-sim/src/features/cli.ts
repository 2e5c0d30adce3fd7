import { Retval } from '@yangcomb/vpp';
import { cliInband } from '@yangcomb/vpp/api';
import type { Feature } from '../feature.ts';
import { CommandError, quoted } from '../state/command.ts';

/** Runs the commands that other features have added. Any other is unknown input. */
export const cli: Feature = (handle, { commands }) => {
  /** As in VPP, a word may be cut short while it stays unique. */
  function complete(path: readonly string[], word: string): string | undefined {
    const start = [...path, word].join(' ');
    const options = [...commands.keys()]
      .filter((key) => key.startsWith(start))
      .map((key) => key.split(' ')[path.length]);
    return new Set(options).size === 1 ? options[0] : undefined;
  }

  /** Takes one command from `words`, and runs it. */
  function run(words: string[], path: readonly string[] = []): string {
    const prefix = path.length > 0 ? `${path.join(' ')}: ` : '';
    const command = commands.get(path.join(' '));
    if (command) {
      try {
        return command(words);
      } catch (error) {
        throw error instanceof CommandError ? new CommandError(prefix + error.message) : error;
      }
    }
    const next = words[0] && complete(path, words[0]);
    if (!next) throw new CommandError(`${prefix}unknown input ${quoted(words)}`);
    words.shift();
    return run(words, [...path, next]);
  }

  handle.call(cliInband, ({ cmd }) => {
    const lines = cmd.trim().split(/\s*\n\s*/);
    let reply = '';
    try {
      for (const words of lines.map((line) => line.split(/\s+/))) {
        do reply += run(words);
        while (words.length > 0);
      }
      return { reply };
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      return { retval: Retval.UNSPECIFIED, reply: `${reply}${error.message}\n` };
    }
  });
};
