import { Branch, type Change, type InstancePath, type Item } from '@yangcomb/data';
import { isHolder, stepsIn, type Step } from '../draft/steps.ts';
import type { Model } from '../syntax/model.ts';
import type { Line } from '../terminal/output.ts';
import { setLines, treeLines } from './formats.ts';
import { itemText, keyWords, pathText } from './spelling.ts';

const placeText = (place: NonNullable<Step['place']>): string =>
  typeof place === 'string' ? place : `after ${keyWords(place.node, place.keys, place.schema).join(' ')}`;

/** An indented tree, with `+` for what is new, `-` for what goes and `~` for what has moved. */
export function* comparison(change: Change<InstancePath>, model: Model, indent = ''): Generator<Line> {
  for (const step of stepsIn(change)) {
    const { path, before, after, place } = step;
    const note = place ? `  # ${placeText(place)}` : '';
    const marked = (mark: string, item: Item): string[] =>
      [...treeLines(path.node, item, model, indent)].map((line, index) => `${mark} ${line}${index > 0 ? '' : note}`);

    if (after !== undefined && (before === after || before instanceof Branch)) {
      const text = indent + itemText(path.node, after, model);
      yield place ? { text: `~ ${text}${note}`, colour: 'yellow' } : `  ${text}`;
      yield* comparison(step, model, `${indent}  `);
    } else {
      for (const text of before === undefined ? [] : marked('-', before)) yield { text, colour: 'red' };
      for (const text of after === undefined ? [] : marked('+', after)) yield { text, colour: 'green' };
    }
  }
}

/** The commands that make a change. Deletions come first, since a `set` removes the other cases of its choice. */
export function* commandsFor(change: Change<InstancePath>, model: Model): Generator<string> {
  const steps = stepsIn(change);
  for (const step of [
    ...steps.filter(({ after }) => after === undefined),
    ...steps.filter(({ after }) => after !== undefined),
  ]) {
    const { path, before, after, place } = step;
    if (after === undefined && !isHolder(path.node)) yield `delete ${pathText(path)}`;
    else if (after === undefined || before instanceof Branch) yield* commandsFor(step, model);
    else if (before !== after) yield* setLines(path.node, after, model, `set ${pathText(path.parent)}`.trimEnd());
    if (place) yield `insert ${pathText(path)} ${placeText(place)}`;
  }
}
