import { InstancePath } from '@yangcomb/data';
import { Failure } from '../failure.ts';
import { pathText } from '../render/spelling.ts';
import { Assignments } from '../syntax/assignments.ts';
import { storedMark } from '../syntax/lexer.ts';
import { configuration, writable, type Rule } from '../syntax/names.ts';
import { takePath, takeStep, takeValue, type PathUse } from '../syntax/paths.ts';
import { isFlag } from '../syntax/values.ts';
import type { Command } from './command.ts';
import { insert } from './insert.ts';

const existing = (rule: Rule): PathUse => ({ rule, source: 'configuration' });

const set: Command = {
  word: 'set',
  usage: 'PATH [VALUE] [NAME VALUE]...',
  help: 'Set values, or add an entry',
  parse(words, { here, draft, model, askSecret }) {
    const options = { rule: writable, askSecret: words.isTyped ? askSecret : undefined };
    const assignments = new Assignments(words, model, options).read(here);
    return async () => {
      const edits = await assignments.edits();
      await draft.prepare();
      draft.apply(edits);
    };
  },
};

const remove: Command = {
  word: 'delete',
  usage: 'PATH',
  help: 'Delete a value, an entry, or all below a node',
  parse(words, { here, draft, model }) {
    const use = existing(writable);
    const path = takePath(words, takeStep(words, here, use, model), use, model);
    const { node } = path;
    // So that a line of `show configuration | set` can be turned into a deletion by its first word.
    const hasValue = node.kind === 'leaf' && !isFlag(node) && (words.accept(storedMark) || words.has(() => []));
    words.hasSecret ||= hasValue && model.translators.get(node)?.isSecret === true;
    const value = hasValue ? takeValue(words, node, model, () => []) : undefined;
    return async () => {
      await draft.prepare();
      const found = draft.require(path);
      if (hasValue && found !== value) throw new Failure(`${pathText(path)} has another value`);
      draft.apply([{ operation: 'remove', path }]);
    };
  },
};

const edit: Command = {
  word: 'edit',
  usage: 'PATH',
  help: 'Go down to a container or an entry, from which paths then start',
  parse(words, shell) {
    const rule: Rule = (node) => configuration(node) ?? ('children' in node ? undefined : 'has a value; use "set"');
    const use = { ...existing(rule), mayCreate: true };
    const path = takePath(words, takeStep(words, shell.here, use, shell.model), use, shell.model);
    return () => void (shell.here = path);
  },
};

const up: Command = {
  word: 'up',
  help: 'Go up one level',
  parse: (_, shell) => () => void (shell.here = shell.here.parent ?? shell.here),
};

const top: Command = {
  word: 'top',
  help: 'Go to the top level',
  parse: (_, shell) => () => void (shell.here = InstancePath.root(shell.model.schema)),
};

/** They touch only the draft and the level, so a file may hold them. */
export const editingCommands = [set, remove, insert, edit, up, top];
