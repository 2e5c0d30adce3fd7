import { InstancePath, isValue, type Branch } from '@yangcomb/data';
import { valueText } from '@yangcomb/yang';
import { Failure } from '../failure.ts';
import { identifierText, membersOf } from '../render/spelling.ts';
import { counted, table } from '../render/table.ts';
import type { Shell } from '../shell.ts';
import { itemsIn } from '../syntax/suggestions.ts';
import { placeholder, type Offer } from '../syntax/words.ts';
import type { Command } from './command.ts';
import { stepLines } from './committing.ts';

/** The text of a leaf, which is empty if access rules hide it. */
function leafOf(entry: Branch, name: string): string {
  const node = entry.schema.dataChildren.find((child) => child.name === name);
  const value = node && entry.item(node);
  return isValue(value) ? valueText(value) : '';
}

/** The oldest first. */
async function readCommits({ agent }: Shell): Promise<Branch[]> {
  let path = InstancePath.root(agent.schema);
  for (const name of ['agent', 'history', 'commit']) {
    const node = 'children' in path.node ? path.node.dataChild('yangcomb-agent', name) : undefined;
    if (!node) throw new Failure('this agent keeps no history');
    path = path.child(node);
  }
  return path.isChild() ? (itemsIn(path.parent.find(await agent.readState(path)), path.node) as Branch[]) : [];
}

const summaryOf = (commit: Branch): string[] => [
  leafOf(commit, 'id'),
  leafOf(commit, 'time').replace(/\.\d+/, ''),
  leafOf(commit, 'user'),
  leafOf(commit, 'protocol'),
  leafOf(commit, 'outcome') === 'failed'
    ? `failed: ${leafOf(commit, 'error')}`
    : counted(Number(leafOf(commit, 'edit-count')), 'edit'),
];

const idOffer =
  (shell: Shell): Offer =>
  async () => [
    placeholder('id', 'The number of a commit'),
    ...(await readCommits(shell)).map(summaryOf).map(([word = '', ...rest]) => ({ word, help: rest.join(' ') })),
  ];

function detailsOf(commit: Branch, { model }: Shell): string[] {
  const edits = membersOf(commit).flatMap(([{ name }, edit]) => (name === 'edit' ? (edit as Branch) : []));
  const rows = edits.map((edit) => [
    `  ${leafOf(edit, 'operation')}`,
    `${identifierText(leafOf(edit, 'path'), model.schema)} ${leafOf(edit, 'value')}`,
  ]);
  const missing = Number(leafOf(commit, 'edit-count')) - rows.length;
  return [...table([summaryOf(commit)]), ...table(rows), ...(missing > 0 ? [`  and ${missing} more`] : [])];
}

const history: Command = {
  word: 'history',
  usage: '[ID]',
  help: 'List the latest commits, or the edits of one',
  parse(words, shell) {
    const id = words.has(idOffer(shell)) ? words.number('the number of a commit', idOffer(shell)) : undefined;
    return async () => {
      const commits = await readCommits(shell);
      const commit = commits.find((each) => leafOf(each, 'id') === String(id));
      if (commit) shell.output.print(detailsOf(commit, shell));
      else if (id !== undefined) throw new Failure(`the history has no commit ${id} that you may read`);
      else if (commits.length === 0) shell.output.print(['The history has no commit that you may read.']);
      else shell.output.print(table([['ID', 'TIME', 'USER', 'PROTOCOL', 'OUTCOME'], ...commits.map(summaryOf)]));
    };
  },
};

const rollback: Command = {
  word: 'rollback',
  usage: 'ID',
  help: 'Commit, at once, the configuration that an earlier commit left',
  parse(words, shell) {
    const { agent, draft, output } = shell;
    const id = words.number('the number of a commit', idOffer(shell));
    return async () => {
      if (draft.isModified) throw new Failure('you have changes; commit or discard them first');
      const reply = await agent.callOwn('agent', 'rollback', { commit: String(id) });
      draft.reset();
      output.print([...stepLines(reply, agent.schema), `The configuration is as commit ${id} left it.`]);
    };
  },
};

export const historyCommands = [history, rollback];
