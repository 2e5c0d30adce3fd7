import { definePlugin, settingsOf, StartupError, type PluginDefinition, type YangModule } from '@yangcomb/core';
import { loadSchema, standardModuleFile, type ParentNode, type Schema, type SchemaOptions } from '@yangcomb/yang';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import type { Distribution } from './distribution.ts';

export const yangSettings = z.object({
  modules: z.array(z.string()).default([]),
  path: z.array(z.string()).default([]),
  features: z.array(z.string()).default(['*:*']),
});

export type YangSettings = z.infer<typeof yangSettings>;

const yangFlags = [
  { usage: '--yang <file|dir>', description: 'implement these modules', setting: 'modules' },
  { usage: '--yang-path <dir>', description: 'look here for imported modules', setting: 'path' },
  {
    usage: '--feature <module:feature>',
    description: 'enable only these features; either part may be *',
    setting: 'features',
  },
];

export const yangModule = definePlugin({ name: 'yang', settings: yangSettings, flags: yangFlags });

export function fileOf({ name, revision, file }: YangModule): string {
  const path = file ? fileURLToPath(file) : standardModuleFile(name, revision);
  if (path === undefined)
    throw new StartupError(`a plugin needs "${name}" ${revision ?? ''}, which this yangcomb does not declare`);
  return path;
}

export const modulesOf = (plugins: readonly PluginDefinition[]): YangModule[] =>
  plugins.flatMap(({ yang = [] }) => yang);

/** The names of the modules that have configuration, and that no plugin claims. */
export function unclaimedModules(schema: Schema, plugins: readonly PluginDefinition[]): string[] {
  const names = new Set<string>();
  function visit(parent: ParentNode): void {
    for (const node of parent.dataChildren.filter(({ config }) => config)) {
      names.add(node.module.name);
      if ('dataChildren' in node) visit(node);
    }
  }
  visit(schema);
  for (const { name } of modulesOf(plugins)) names.delete(name);
  return [...names].sort();
}

/** The schema of the plugins' modules and the user's. */
export function schemaOf(
  declared: readonly YangModule[],
  { modules, path, features }: YangSettings,
  options: SchemaOptions = {},
): Schema {
  const supportedFeatures = new Map<string, string[]>();
  for (const { name, features: own } of declared) {
    if (own) supportedFeatures.set(name, [...(supportedFeatures.get(name) ?? []), ...own]);
  }
  const declarations = [...new Set(declared.map(fileOf))];
  return loadSchema({ modules, searchPath: path, declarations, features, supportedFeatures, ...options });
}

export function configuredSchema({ container, plugins }: Distribution): Schema {
  const settings = container.get(settingsOf(yangSettings));
  const protocols = plugins.flatMap(({ protocolYang }) => protocolYang?.((each) => container.get(each)) ?? []);
  const features = [...settings.features, ...protocols.map(({ name }) => `${name}:*`)];
  return schemaOf([...modulesOf(plugins), ...protocols], { ...settings, features });
}
