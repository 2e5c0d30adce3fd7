import type { PluginDefinition } from '@yangcomb/core';
import { Option, type Command } from 'commander';
import type { Catalogue } from '../settings/catalogue.ts';
import type { Assignment } from '../settings/sources.ts';

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Adds the plugins' flags to a command. Returns a function that gives what the user has set with them. */
export function addFlags(
  command: Command,
  plugins: readonly PluginDefinition[],
  catalogue: Catalogue,
): () => Assignment[] {
  const flags = plugins.flatMap(({ name, flags: own = [] }) =>
    own.map(({ usage, description, setting }) => {
      const key = `${name}.${setting}`;
      const option = new Option(usage, description);
      command.addOption(catalogue.isList(key) ? option.argParser(collect) : option);
      return { key, option };
    }),
  );
  return () =>
    flags.flatMap(({ key, option }) => {
      const given: unknown = command.getOptionValue(option.attributeName());
      const value = typeof given === 'string' ? catalogue.fromText(key, given) : given;
      return value === undefined ? [] : { key, value, origin: option.long ?? option.flags };
    });
}
