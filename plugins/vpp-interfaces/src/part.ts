import type { PluginDefinition } from '@yangcomb/core';

const groups = ['yang', 'writers', 'readers', 'initializers', 'producers', 'transactionHooks', 'services'] as const;

/** What one folder adds to the plugin. */
export type Part = Pick<PluginDefinition, (typeof groups)[number]>;

export const joined = (parts: readonly Part[]): Part =>
  Object.fromEntries(groups.map((group) => [group, parts.flatMap<unknown>((part) => part[group] ?? [])]));
