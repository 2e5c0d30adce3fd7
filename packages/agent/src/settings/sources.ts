import { StartupError } from '@yangcomb/core';
import { parseJson } from '@yangcomb/data';
import { causeOf, readText, TextError } from '@yangcomb/yang';
import { isTree, nearest, type Catalogue } from './catalogue.ts';

export interface Assignment {
  readonly key: string;
  readonly value: unknown;
  /** Where it was given, for a message. */
  readonly origin: string;
}

/** Settings as nested objects, with dotted keys, or a mix of both. */
export function fromTree(tree: unknown, origin: string, catalogue: Catalogue, prefix = ''): Assignment[] {
  if (!isTree(tree)) throw new StartupError(`${origin}: the settings must be a JSON object`);
  return Object.entries(tree).flatMap(([name, value]) => {
    const key = prefix + name;
    if (isTree(value) && !catalogue.keys.includes(key) && (catalogue.isGroup(key) || Object.keys(value).length > 0)) {
      return fromTree(value, origin, catalogue, `${key}.`);
    }
    catalogue.check(key, origin);
    return { key, value, origin };
  });
}

export function fromFile(file: string, catalogue: Catalogue): Assignment[] {
  let tree: unknown;
  try {
    tree = parseJson(readText(file));
  } catch (error) {
    if (error instanceof TextError) throw new StartupError(error.message);
    // The parser quotes the text around a stray character, and that may be a password.
    const reason = causeOf(error).replace(/(?<=Unexpected token '.+?'), .*/s, ' where a value should begin');
    throw new StartupError(`${file}: ${reason}`);
  }
  return fromTree(tree, file, catalogue);
}

const prefix = 'YANGCOMB_';
const variableOf = (key: string): string =>
  prefix +
  key
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/\W/g, '_')
    .toUpperCase();

/** Other programs use the prefix too, so an unknown variable is refused only if it looks like a misspelt setting. */
export function fromEnvironment(environment: NodeJS.ProcessEnv, catalogue: Catalogue): Assignment[] {
  const keys = new Map(catalogue.keys.map((key) => [variableOf(key), key]));
  const sections = catalogue.plugins.flatMap(({ name, settings }) => (settings ? `${variableOf(name)}_` : []));
  return Object.entries(environment).flatMap(([variable, text = '']) => {
    const key = keys.get(variable);
    if (key) return { key, value: catalogue.fromText(key, text), origin: variable };
    const isInSection = sections.some((section) => variable.startsWith(section));
    const similar = variable.startsWith(prefix) && nearest(variable, [...keys.keys()], isInSection ? Infinity : 2);
    if (similar) throw new StartupError(`there is no setting for ${variable}; did you mean ${similar}?`);
    return [];
  });
}

export function fromOption(option: string, catalogue: Catalogue): Assignment {
  const equals = option.indexOf('=');
  if (equals < 0) throw new StartupError(`-o ${option}: expected key=value`);
  const key = option.slice(0, equals);
  catalogue.check(key, '-o');
  return { key, value: catalogue.fromText(key, option.slice(equals + 1)), origin: '-o' };
}
