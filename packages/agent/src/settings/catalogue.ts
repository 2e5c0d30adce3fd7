import { StartupError, type PluginDefinition } from '@yangcomb/core';
import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';

type JsonSchema = z.core.JSONSchema.JSONSchema;

export type Tree = Record<string, unknown>;

export const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function nearest(word: string, words: readonly string[], limit = word.length / 2): string | undefined {
  const best = words.length > 0 ? closest(word, words) : undefined;
  return best !== undefined && distance(word, best) <= limit ? best : undefined;
}

/** The settings that a distribution has, by their dotted keys. */
export class Catalogue {
  /** The groups that must exist for the defaults inside them to apply, parents first. */
  readonly groups: string[] = [];
  private readonly leaves = new Map<string, JsonSchema>();

  constructor(readonly plugins: readonly PluginDefinition[]) {
    for (const { name, settings } of plugins) {
      if (settings) this.add(name, z.toJSONSchema(settings, { io: 'input', unrepresentable: 'any' }), true);
    }
  }

  get keys(): string[] {
    return [...this.leaves.keys()];
  }

  isList(key: string): boolean {
    return this.leaves.get(key)?.type === 'array';
  }

  isGroup(key: string): boolean {
    return this.keys.some((each) => each.startsWith(`${key}.`));
  }

  /** `origin` says where the key was given. */
  check(key: string, origin: string): void {
    if (this.leaves.has(key)) return;
    const members = this.keys.filter((each) => each.startsWith(`${key}.`));
    if (members.length > 0) throw new StartupError(`${origin}: "${key}" is a group of settings: ${members.join(', ')}`);
    const similar = nearest(key, this.keys);
    const hint = similar ? `did you mean "${similar}"?` : `there are: ${this.keys.join(', ')}`;
    throw new StartupError(`${origin}: there is no setting "${key}"; ${hint}`);
  }

  /** A value from a command line or a variable. What does not convert stays text, for zod to refuse. */
  fromText(key: string, text: string): unknown {
    return convert(text, this.leaves.get(key) ?? {});
  }

  private add(key: string, schema: JsonSchema, isRequired: boolean): void {
    if (!schema.properties) {
      this.leaves.set(key, schema);
      return;
    }
    if (isRequired) this.groups.push(key);
    for (const [name, member] of Object.entries(schema.properties)) {
      this.add(`${key}.${name}`, member as JsonSchema, isRequired && (schema.required?.includes(name) ?? false));
    }
  }
}

function convert(text: string, schema: JsonSchema): unknown {
  if (schema.type === 'string') return text;
  if (schema.type === 'array' && !text.startsWith('[')) {
    return text === '' ? [] : text.split(',').map((item) => convert(item.trim(), (schema.items ?? {}) as JsonSchema));
  }
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
