import { decodeJson, encodeJson, InstancePath, type Branch, type JsonObject, type RpcError } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';

export const toDocument = (tree: Branch): string => encodeJson(tree, tree.schema as Schema, { verbatim: true });

export interface Decoded {
  readonly tree: Branch;
  readonly errors: readonly RpcError[];
}

/** As much of a stored document as fits the schema, and an error for each part that does not. */
export function fromDocument(document: JsonObject, schema: Schema): Decoded {
  const errors: RpcError[] = [];
  const tree = decodeJson(document, InstancePath.root(schema), {
    verbatim: true,
    onError: (error) => errors.push(error),
  });
  return { tree, errors };
}
