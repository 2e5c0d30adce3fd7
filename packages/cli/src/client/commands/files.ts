import { decodeDocument, InstancePath, merge, Branch, type RpcError } from '@yangcomb/data';
import { readText } from '@yangcomb/yang';
import { readdirSync } from 'node:fs';
import { Failure, FailureAt } from '../failure.ts';
import { homeOf, replacePrivately } from '../files.ts';
import { linesOf, type Format } from '../render/formats.ts';
import type { Shell } from '../shell.ts';
import { placeholder, Words, type Choice } from '../syntax/words.ts';
import { printable } from '../terminal/output.ts';
import type { Command } from './command.ts';
import { editingCommands } from './editing.ts';
import { takeFormat } from './show.ts';

function takeFile(words: Words, { env }: Shell): string {
  const expanded = (path: string): string => path.replace(/^~(?=\/)/, () => homeOf(env));
  function filesNear(typed: string): Choice[] {
    const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
    const entries = readdirSync(expanded(folder) || '.', { withFileTypes: true });
    return entries
      .filter(({ name }) => !name.startsWith('.') || typed.startsWith('.', folder.length))
      .map((entry) => ({
        word: folder + entry.name + (entry.isDirectory() ? '/' : ''),
        isPartial: entry.isDirectory(),
      }));
  }
  return expanded(words.take('a file', (typed) => [placeholder('file'), ...filesNear(typed)]).text);
}

/** The first error has the others with it, so that a file need not be mended one fault at a time. */
function decode(text: string, file: string, { model }: Shell): Branch {
  try {
    const errors: RpcError[] = [];
    const tree = decodeDocument(text, model.schema, { lenient: true, onError: (error) => errors.push(error) });
    if (errors[0]) throw errors[0].with({ related: errors.slice(1) });
    return tree.withoutVoids();
  } catch (error) {
    throw new FailureAt(file, error);
  }
}

async function runCommands(text: string, file: string, shell: Shell): Promise<void> {
  shell.here = InstancePath.root(shell.model.schema);
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    try {
      await shell.parse(new Words(line), editingCommands)();
    } catch (error) {
      throw new FailureAt(`${file}:${index + 1}`, error);
    }
  }
}

const load: Command = {
  word: 'load',
  usage: '[merge|replace] FILE',
  help: 'Take changes from a file of commands, JSON or XML',
  parse(words, shell) {
    const { draft, model, output } = shell;
    const replaces =
      !words.accept('merge', 'Add it to the configuration (the default)') &&
      words.accept('replace', 'Make it the whole configuration');
    const file = takeFile(words, shell);
    return async () => {
      const text = readText(file);
      // It is more likely the remains of a failed export than a wish to delete everything.
      if (replaces && text.trim() === '') throw new Failure(`${file} is empty; for an empty configuration, write {}`);
      await (replaces ? draft.refresh() : draft.prepare());
      const [{ tree }, { here }] = [draft, shell];
      try {
        if (replaces) draft.tree = new Branch(model.schema);
        if (/^\s*[<{[]/.test(text)) draft.tree = merge(draft.tree, decode(text, file, shell));
        else await runCommands(text, file, shell);
        if (replaces) draft.replace(draft.tree);
      } catch (error) {
        draft.tree = tree;
        throw error;
      } finally {
        shell.here = here;
      }
      output.print([`Loaded ${file}; ${draft.isModified ? 'it is not yet committed' : 'there are no changes'}.`]);
    };
  },
};

const formatOf = (file: string): Format => (/\.(json|xml)$/i.exec(file)?.[1]?.toLowerCase() ?? 'set') as Format;

const save: Command = {
  word: 'save',
  usage: 'FILE [| FORMAT]',
  help: 'Write the configuration, with your changes, to a file',
  parse(words, shell) {
    const { draft, model, output } = shell;
    const file = takeFile(words, shell);
    const format = takeFormat(words, 'set', 'json', 'xml') ?? formatOf(file);
    return async () => {
      await draft.refresh();
      const lines = linesOf(draft.tree, format, model);
      replacePrivately(file, `${printable(lines.join('\n')) || '# The configuration is empty.'}\n`);
      output.print([`Saved ${file}.`]);
    };
  },
};

export const fileCommands = [load, save];
