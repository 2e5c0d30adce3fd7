import type { XmlElement } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { childrenNamed, element, textOf } from '../connection/xml.ts';
import { Failure, ifAllowed } from '../failure.ts';
import { identifierText, pathText } from '../render/spelling.ts';
import { table } from '../render/table.ts';
import type { Shell } from '../shell.ts';
import { quoted } from '../syntax/lexer.ts';
import { placeholder, type Offer, type Words } from '../syntax/words.ts';
import type { Action, Command } from './command.ts';

/** RFC 6241 8.4.5.1 */
const defaultSeconds = 600;

/** The writers' calls in a reply of the module yangcomb-agent. */
export const stepLines = (reply: XmlElement, schema: Schema): string[] =>
  table(
    childrenNamed(reply, 'step').map((step) => [
      textOf(step, 'operation') ?? '',
      identifierText(textOf(step, 'path') ?? '', schema),
      `(${textOf(step, 'plugin') ?? ''})`,
    ]),
  );

async function refuseConflicts({ draft }: Shell): Promise<void> {
  await ifAllowed(draft.refresh());
  const paths = draft.takeConflicts();
  if (paths.length === 0 || !draft.isModified) return;
  throw new Failure(
    'nothing was committed, since it would undo what another has committed meanwhile; see "show compare", and commit again to overrule:',
    paths.map(pathText),
  );
}

function parseConfirmed(words: Words, shell: Shell): Action {
  const { commits, output } = shell;
  const secondsOffer: Offer = () => [placeholder('seconds', `The time to confirm it in (default ${defaultSeconds})`)];
  const idOffer: Offer = () => [placeholder('id', 'A name by which another session can confirm it')];
  const seconds = words.has(secondsOffer) ? words.number('a number of seconds', secondsOffer) : defaultSeconds;
  const id = words.has(idOffer) ? words.take('an id', idOffer).text : undefined;
  return async () => {
    await refuseConflicts(shell);
    await commits.commitOnTrial(seconds, id);
    output.print([
      `Committed. It is rolled back in ${seconds} s, unless you run: confirm ${quoted(commits.trial ?? '')}`,
    ]);
  };
}

const commit: Command = {
  word: 'commit',
  usage: '[confirmed [SECONDS [ID]]]',
  help: 'Make your changes, all or none',
  parse(words, shell) {
    const { draft, commits, output } = shell;
    const options = [{ word: 'confirmed', help: 'Roll back unless it is confirmed in time' }];
    if (words.has(() => options)) {
      words.choose('an option of commit', options);
      return parseConfirmed(words, shell);
    }
    return async () => {
      await refuseConflicts(shell);
      const [hasChanges, confirms] = [draft.isModified, commits.trial !== undefined];
      if (hasChanges || confirms) await commits.commit();
      output.print([hasChanges ? 'Committed.' : confirms ? 'Confirmed.' : 'There is nothing to commit.']);
    };
  },
};

function settling(word: 'confirm' | 'cancel', help: string, done: string): Command {
  return {
    word,
    usage: '[ID]',
    help,
    parse(words, { commits, output }) {
      const offer: Offer = () => [placeholder('id', 'That of a confirmed commit from another session')];
      const id = words.has(offer) ? words.take('an id', offer).text : commits.trial;
      return async () => {
        if (id === undefined) throw new Failure('this shell has no confirmed commit pending; give the id of one');
        await commits[word](id);
        output.print([done]);
      };
    },
  };
}

const validate: Command = {
  word: 'validate',
  help: 'Check your changes against the model and the plugins',
  parse:
    (_, { draft, commits, output }) =>
    async () => {
      await ifAllowed(draft.refresh());
      await commits.validate();
      output.print(['The configuration is valid.']);
    },
};

const plan: Command = {
  word: 'plan',
  help: 'List what a commit would do in the dataplane',
  parse:
    (_, { draft, commits, model, output }) =>
    async () => {
      await ifAllowed(draft.refresh());
      const lines = stepLines(await commits.plan(), model.schema);
      output.print(lines.length > 0 ? lines : ['There is nothing to do in the dataplane.']);
    },
};

const discard: Command = {
  word: 'discard',
  help: 'Drop your changes',
  parse:
    (_, { draft }) =>
    () =>
      draft.discard(),
};

const locking = (word: 'lock' | 'unlock', help: string, done: string): Command => ({
  word,
  help,
  parse:
    (_, { agent, output }) =>
    async () => {
      await agent.call(word, element('target', element('running')));
      output.print([done]);
    },
});

export const committingCommands = [
  validate,
  plan,
  commit,
  settling('confirm', 'Keep a confirmed commit', 'Confirmed.'),
  settling('cancel', 'Roll a confirmed commit back now', 'Rolled back.'),
  discard,
  locking('lock', 'Keep all others from committing, until you unlock or leave', 'Locked.'),
  locking('unlock', 'Let others commit again', 'Unlocked.'),
];
