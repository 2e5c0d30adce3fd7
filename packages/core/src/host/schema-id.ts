import type { Schema } from '@yangcomb/yang';
import { createHash } from 'node:crypto';

/** Changes when the set of modules does: the `content-id` of RFC 8525, and the `module-set-id` of RFC 7895. */
export function schemaId({ modules }: Schema): string {
  const lines = modules.map(({ name, revision, implemented, features, submodules }) =>
    JSON.stringify([name, revision, implemented, [...features], submodules.map((each) => [each.name, each.revision])]),
  );
  return createHash('sha256').update(lines.sort().join()).digest('hex').slice(0, 16);
}
