import type { Awaitable } from '@yangcomb/core';
import { Branch, type Edit, type InstancePath, type Item } from '@yangcomb/data';
import { Rejection, type AnyNode, type DataNode, type ParentNode, type Value } from '@yangcomb/yang';
import type { AskSecret } from '../connection/credentials.ts';
import type { Translator } from '../connection/extensions.ts';
import { Failure } from '../failure.ts';
import { storedMark } from './lexer.ts';
import type { Model } from './model.ts';
import { childOptions, nameOf, type NodeOption, type Rule } from './names.ts';
import { placeIn, takeKeys, takeValue } from './paths.ts';
import { choicesOf, itemsIn, valueChoices } from './suggestions.ts';
import { contentFrom, isFlag, valueFrom, type Leaf } from './values.ts';
import { offered, placeholder, type Offer, type Words } from './words.ts';

/** Put off until the line is run, since it may have to ask the agent or the operator. */
type Assignment = () => Awaitable<Edit>;

export interface AssignmentOptions {
  readonly rule: Rule;
  /** Lets a name be that of a node further up, for the input of an operation, which must fit one line. */
  readonly mayClimb?: boolean;
  readonly askSecret?: AskSecret | undefined;
}

const merging = (path: InstancePath, content: Item): Edit => ({ operation: 'merge', path, content });

const setting = (parent: InstancePath, leaf: Leaf, value: Value): Edit =>
  merging(parent.child(leaf, leaf.kind === 'leaf-list' ? [value] : []), value);

const isText = (node: DataNode): boolean => 'type' in node && node.type.kind === 'string';

async function askTwice(name: string, ask: AskSecret): Promise<string> {
  const text = await ask(`New ${name}: `);
  if (!text) throw new Failure('nothing was set');
  if (text !== (await ask('Once more: '))) throw new Failure('the two differ, so nothing was set');
  return text;
}

/** Reads `PATH VALUE`, and then any more names and values in the same container or entry. */
export class Assignments {
  private readonly all: Assignment[] = [];

  constructor(
    private readonly words: Words,
    private readonly model: Model,
    private readonly options: AssignmentOptions,
  ) {}

  read(from: InstancePath): this {
    const { words, model, options } = this;
    let [here, isComplete] = [from, false];
    let advice: string | undefined;
    while (!isComplete || words.has(() => offered(this.optionsAt(here)))) {
      const { node, parent } = words.choose(placeIn(here), this.optionsAt(here), advice);
      advice = isText(node) ? 'a value with spaces needs quotes' : undefined;
      isComplete = node.kind !== 'container' || node.presence;
      if ('children' in node) {
        const path = this.entry(
          takeKeys(words, parent, node, { ...options, source: 'configuration', mayCreate: true }, model),
        );
        here = path;
        if (isComplete) this.all.push(() => merging(path, new Branch(node)));
      } else {
        here = parent;
        this.all.push('type' in node ? this.leaf(parent, node) : this.content(parent, node));
      }
    }
    return this;
  }

  async edits(): Promise<Edit[]> {
    const edits = [];
    for (const assignment of this.all) edits.push(await assignment());
    return edits;
  }

  private optionsAt(parent: InstancePath): (NodeOption & { readonly parent: InstancePath })[] {
    const own = childOptions(parent.node as ParentNode, this.options.rule).map((option) =>
      Object.assign(option, { parent }),
    );
    const above = this.options.mayClimb && parent.parent ? this.optionsAt(parent.parent) : [];
    return [...own, ...above.filter(({ word }) => !own.some((option) => option.word === word))];
  }

  /** An entry of a list without keys is known by its position, and any that is higher than the last will do. */
  private entry(path: InstancePath): InstancePath {
    if (!path.isChild() || !path.isCollection) return path;
    return path.parent.childFor(path.node, this.all.length + 1, null);
  }

  private leaf(parent: InstancePath, leaf: Leaf): Assignment {
    const { words, model } = this;
    if (isFlag(leaf)) return () => setting(parent, leaf, null);
    const translator = model.translators.get(leaf);
    const isStored = words.accept(storedMark, translator && 'Give the value as it is stored');
    if (translator && !isStored) return this.translated(parent, leaf, translator);

    const value = takeValue(words, leaf, model, async () => {
      const holder =
        parent.schema === model.schema ? parent.find(await model.peek('configuration', parent)) : undefined;
      const current = choicesOf(leaf, itemsIn(holder, leaf), model.schema, 'set now');
      return [...(await valueChoices(leaf, parent, model)), ...current];
    });
    return () => setting(parent, leaf, value);
  }

  private translated(parent: InstancePath, leaf: Leaf, translator: Translator): Assignment {
    const { words, model } = this;
    const ask = translator.isSecret ? this.options.askSecret : undefined;
    const offer: Offer = () => [placeholder('text', translator.help)];
    const typed = ask && !words.has(offer) ? undefined : words.take(`a value for ${nameOf(leaf)}`, offer).text;
    words.hasSecret ||= translator.isSecret;
    return async () => {
      const text = typed ?? (await askTwice(nameOf(leaf), ask as AskSecret));
      const value = valueFrom(leaf, await translator.translate(text), model.schema);
      if (value instanceof Rejection)
        throw new Failure(`the translated ${nameOf(leaf)} is not valid: ${value.message}`);
      return setting(parent, leaf, value);
    };
  }

  private content(parent: InstancePath, node: AnyNode): Assignment {
    const format = node.kind === 'anydata' ? 'XML or JSON' : 'XML';
    const word = this.words.take(`${format} for ${nameOf(node)}`, () => [placeholder(format, node.description)]);
    const content = contentFrom(node, word.text, this.model.schema);
    if (content instanceof Rejection) throw this.words.mistake(content.message, word);
    return () => merging(parent.child(node), content);
  }
}
