import { errorLines } from '../render/report.ts';
import { quoted, splitWords } from '../syntax/lexer.ts';
import { placeholder, Words, type Choice } from '../syntax/words.ts';
import type { Assistance } from './editor.ts';
import { widthOf } from './output.ts';

const maxShown = 400;
const maxExplained = 60;
const maxNameWidth = 30;

const spelled = ({ word, isKeyword, isPlaceholder }: Choice): string =>
  isKeyword || isPlaceholder ? word : quoted(word);

/** What may follow the whole words of `line`, and starts with `typed`. */
async function choicesAfter(line: string, typed: string, parse: (words: Words) => unknown): Promise<Choice[]> {
  const words = new Words(line, true);
  const ending: Choice[] = [];
  try {
    parse(words);
    if (!words.isBlank && typed === '') ending.push(placeholder('Enter', 'Run the command'));
  } catch (error) {
    if (words.offers.length === 0) throw error;
  }
  const all = (await Promise.all(words.offers.map(async (offer) => offer(typed)))).flat();
  const fitting = all.filter(({ word, isPlaceholder }) => isPlaceholder ?? word.startsWith(typed));
  // A name is found without its module too.
  const qualified = all.filter(
    ({ word }) => /^[a-z][\w.-]*:[a-z][\w.-]*$/i.test(word) && typed && word.includes(`:${typed}`),
  );
  return [...new Map([...fitting, ...qualified, ...ending].map((choice) => [spelled(choice), choice])).values()];
}

function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S(?:.{0,${width - 2}}\\S)?(?= |$)|\\S+`, 'g')) ?? [''];
}

/** One choice alone gets its whole description, and each of several its first sentence. */
function explained(choices: readonly Choice[], columns: number): string[] {
  const names = choices.map(spelled);
  const width = Math.min(maxNameWidth, Math.max(...names.map(widthOf)));
  return choices.flatMap(({ help = '', isPlaceholder }, index) => {
    const name = names[index] ?? '';
    const text = help.replace(/\s+/g, ' ').trim();
    const shown = choices.length === 1 || isPlaceholder ? text : text.replace(/(?<=\w\w\.) [A-Z].*/, '');
    const rows = wrapped(shown, Math.max(20, columns - width - 5));
    const start = (row: number): string =>
      row > 0 ? ' '.repeat(width) : name + ' '.repeat(Math.max(0, width - widthOf(name)));
    return rows.map((row, number) => `  ${start(number)}  ${row}`.trimEnd());
  });
}

function listed(choices: readonly Choice[], columns: number): string[] {
  const names = choices.map(spelled);
  const width = Math.max(...names.map(widthOf)) + 2;
  const perRow = Math.max(1, Math.floor((columns - 2) / width));
  const cells = names.map((name) => name + ' '.repeat(width - widthOf(name)));
  return Array.from({ length: Math.ceil(cells.length / perRow) }, (_, row) =>
    `  ${cells.slice(row * perRow, (row + 1) * perRow).join('')}`.trimEnd(),
  );
}

function commonStart(texts: readonly string[]): string {
  const [first = '', last = ''] = [texts.toSorted()[0], texts.toSorted().at(-1)];
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length).replace(/[\ud800-\udbff]$/, '');
}

/** What Tab makes of the start of a word, if it can add anything. */
function completion(typed: string, choices: readonly Choice[]): string | undefined {
  const real = choices.filter(({ isPlaceholder }) => !isPlaceholder);
  // Where any value will do, or none, the one that exists is not forced on the operator.
  if (typed === '' && choices.some(({ isPlaceholder, isSpelledOut }) => isPlaceholder && !isSpelledOut))
    return undefined;
  const [only, second] = real;
  if (only && !second && !only.isPartial) return `${spelled(only)} `;
  const start = commonStart(real.map(({ word }) => word));
  if (start.length <= typed.length) return undefined;
  return real.every((choice) => spelled(choice) === choice.word) ? start : quoted(`${start} `).slice(0, -2);
}

/** Answers Tab or `?` after `text`, by letting the commands parse it. */
export async function assist(
  text: string,
  key: '\t' | '?',
  parse: (words: Words) => unknown,
  columns: number,
): Promise<Assistance> {
  try {
    const last = splitWords(text).at(-1);
    const isInComment = text.slice(last?.end).includes('#');
    if (key === '?' && (isInComment || last?.isOpen)) return { text: `${text}?` };
    if (isInComment) return { text };

    const partial = last?.end === text.length && (last.isQuoted || last.text !== '|') ? last : undefined;
    const [line, typed] = [text.slice(0, partial?.start), partial?.text ?? ''];
    const choices = await choicesAfter(line, typed, parse);
    const word = key === '\t' ? completion(typed, choices) : undefined;
    if (word !== undefined) return { text: line + word };
    if (choices.length === 0) return { text, lines: ['  Nothing that starts so can stand here.'] };

    const shown = choices.slice(0, maxShown);
    const more = choices.length > maxShown ? [`  and ${choices.length - maxShown} more`] : [];
    return {
      text,
      lines: [...(key === '?' && shown.length <= maxExplained ? explained : listed)(shown, columns), ...more],
    };
  } catch (error) {
    return { text, lines: errorLines(error) };
  }
}
