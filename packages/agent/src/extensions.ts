import { StartupError } from '@yangcomb/core';
import { causeOf, descendants, type Schema } from '@yangcomb/yang';
import type { Distribution } from './distribution.ts';

/** Shows the plugins each use of an extension. */
export function offerExtensions(schema: Schema, { plugins, container }: Distribution): void {
  const holders = [...schema.modules.filter(({ implemented }) => implemented), ...descendants(schema)];
  for (const holder of holders) {
    for (const extension of holder.extensions) {
      for (const plugin of plugins) {
        try {
          plugin.onExtension?.(extension, holder, (identifier) => container.get(identifier));
        } catch (error) {
          const { file, line, keyword } = extension.statement;
          throw new StartupError(
            `${file}:${line}: the plugin "${plugin.name}" refuses "${keyword}": ${causeOf(error)}`,
          );
        }
      }
    }
  }
}
