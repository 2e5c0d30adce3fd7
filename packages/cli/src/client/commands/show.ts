import { applyEdits, Branch, type InstancePath } from '@yangcomb/data';
import { isDataNode } from '@yangcomb/yang';
import { ifAllowed } from '../failure.ts';
import { commandsFor, comparison } from '../render/compare.ts';
import { linesOf, type Format } from '../render/formats.ts';
import type { Shell } from '../shell.ts';
import { anyNode, childOptions, configuration } from '../syntax/names.ts';
import { takePath } from '../syntax/paths.ts';
import type { Words } from '../syntax/words.ts';
import type { Command } from './command.ts';

const formats = [
  { word: 'tree', help: 'As an indented tree' },
  { word: 'set', help: 'As commands' },
  { word: 'json', help: 'As JSON (RFC 7951)' },
  { word: 'xml', help: 'As XML' },
] as const;

/** A bar sets it apart from the path, where any word may be a key. */
export function takeFormat(words: Words, ...allowed: Format[]): Format | undefined {
  if (!words.accept('|', 'Choose a format')) return undefined;
  return words.choose(
    'a format',
    formats.filter(({ word }) => allowed.includes(word)),
  ).word;
}

/** A tree with only what is at `path`, and the way there. */
function excerpt(tree: Branch, path: InstancePath): Branch {
  const [content, empty] = [path.find(tree), new Branch(tree.schema)];
  return content === undefined ? empty : applyEdits(empty, [{ operation: 'merge', path, content }]);
}

/** A tree shows what is below the path. The other formats start at the top, so that they can be loaded. */
function print(tree: Branch, path: InstancePath, format: Format, { model, output, isInteractive }: Shell): void {
  const { node, parent } = path;
  const found = path.find(tree);
  if (found === undefined || (found === tree && tree.isEmpty)) {
    if (isInteractive) output.print(['There is nothing here, or nothing that you may read.']);
    if (isInteractive || format === 'tree') return;
  }
  if (format !== 'tree' || !parent || !isDataNode(node)) output.print(linesOf(excerpt(tree, path), format, model));
  else if (found instanceof Branch) output.print(linesOf(found, format, model));
  else output.print(linesOf(new Branch(node.dataParent).with(node, found), format, model));
}

const showConfiguration: Command = {
  word: 'configuration',
  help: 'The configuration, with your changes',
  parse(words, shell) {
    const path = takePath(words, shell.here, { rule: configuration, source: 'configuration' }, shell.model);
    const format = takeFormat(words, 'tree', 'set', 'json', 'xml') ?? 'tree';
    return async () => {
      await shell.draft.refresh();
      print(shell.draft.tree, path, format, shell);
    };
  },
};

const subjects: readonly Command[] = [
  showConfiguration,
  {
    word: 'state',
    help: 'What the agent and the dataplane have now',
    parse(words, shell) {
      const path = takePath(words, shell.here, { rule: anyNode, source: 'state' }, shell.model);
      const format = takeFormat(words, 'tree', 'set', 'json', 'xml') ?? 'tree';
      return async () => print(await shell.agent.readState(path), path, format, shell);
    },
  },
  {
    word: 'compare',
    help: 'What a commit would change',
    parse(words, { draft, model, output, isInteractive }) {
      const format = takeFormat(words, 'tree', 'set');
      return async () => {
        await ifAllowed(draft.refresh());
        if (isInteractive && !draft.isModified) output.print(['There are no changes.']);
        output.print((format === 'set' ? commandsFor : comparison)(draft.change, model));
      };
    },
  },
];

export const show: Command = {
  word: 'show',
  usage: '[configuration [PATH]|state [PATH]|compare] [| FORMAT]',
  help: 'Show the configuration, the state, or your changes',
  parse(words, shell) {
    const { node } = shell.here;
    const paths = 'children' in node ? childOptions(node, () => 'needs "configuration" or "state" before it') : [];
    const subject = words.has(() => subjects)
      ? words.choose('something to show', [...subjects, ...paths])
      : showConfiguration;
    return (subject as Command).parse(words, shell);
  },
};
