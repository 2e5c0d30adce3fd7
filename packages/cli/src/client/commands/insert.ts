import { isRepeated, keyOf, type ChildPath, type InstancePath, type Placement } from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import type { Model } from '../syntax/model.ts';
import { takeKeys, takeStep, type PathUse } from '../syntax/paths.ts';
import type { Words } from '../syntax/words.ts';
import type { Command } from './command.ts';

const places = [
  { word: 'first', help: 'Before all others' },
  { word: 'last', help: 'After all others' },
  { word: 'before', help: 'Before another entry' },
  { word: 'after', help: 'After another entry' },
] as const;

const isOrdered = (node: DataNode): boolean => node.config && isRepeated(node) && node.orderedByUser;
const holdsOrder = (node: DataNode): boolean =>
  'children' in node && node.dataChildren.some((child) => isOrdered(child) || holdsOrder(child));

const use: PathUse = {
  source: 'configuration',
  rule: (node) => (isOrdered(node) || holdsOrder(node) ? undefined : 'has no order that can be changed'),
};

function withKeys(words: Words, path: ChildPath): ChildPath {
  if (path.isCollection) words.take(`a key of ${path.node.name}`, () => []);
  return path;
}

/** An ordered list may be inside another, so the path ends only where a place follows. */
function takeEntry(words: Words, from: InstancePath, model: Model): [ChildPath, Placement['where']] {
  const path = withKeys(words, takeStep(words, from, use, model));
  if (!holdsOrder(path.node)) return [path, words.choose('a place', places).word];
  const place = isOrdered(path.node) ? places.find(({ word, help }) => words.accept(word, help)) : undefined;
  return place ? [path, place.word] : takeEntry(words, path, model);
}

export const insert: Command = {
  word: 'insert',
  usage: 'PATH first|last|before KEY|after KEY',
  help: 'Move an entry of a list whose order matters',
  parse(words, { here, draft, model }) {
    const [path, where] = takeEntry(words, here, model);
    const isAtEnd = where === 'first' || where === 'last';
    const other = isAtEnd ? path : withKeys(words, takeKeys(words, path.parent, path.node, use, model));
    const placement = isAtEnd ? { where } : { where, point: keyOf(other.node, other.keys) };
    return async () => {
      await draft.prepare();
      draft.require(other);
      draft.apply([{ operation: 'replace', path, content: draft.require(path), placement }]);
    };
  },
};
