import { StartupError, type PluginDefinition } from '@yangcomb/core';
import { isTree, type Catalogue, type Tree } from './catalogue.ts';
import type { Assignment } from './sources.ts';

function assign(tree: Tree, [name = '', ...rest]: readonly string[], value: unknown): void {
  const child = tree[name];
  if (rest.length > 0) assign((tree[name] = isTree(child) ? child : {}), rest, value);
  else tree[name] = value;
}

/** Each plugin's checked settings. A later assignment beats an earlier one. */
export function resolveSettings(
  assignments: readonly Assignment[],
  catalogue: Catalogue,
): Map<PluginDefinition, unknown> {
  const tree: Tree = {};
  for (const group of catalogue.groups) assign(tree, group.split('.'), {});
  for (const { key, value } of assignments) assign(tree, key.split('.'), value);

  return new Map(
    catalogue.plugins.map((plugin) => {
      const result = plugin.settings?.safeParse(tree[plugin.name]);
      const issue = result?.error?.issues[0];
      if (!issue) return [plugin, result?.data];
      const key = [plugin.name, ...issue.path].map(String).join('.');
      const given = assignments.findLast((each) => `${key}.`.startsWith(`${each.key}.`));
      throw new StartupError(
        given
          ? `${given.origin}: the setting ${key} is wrong: ${issue.message}`
          : `the setting ${key} is needed: ${issue.message}`,
      );
    }),
  );
}
