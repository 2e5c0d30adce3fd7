import { decodeDocument, RpcError, Validator, type Branch } from '@yangcomb/data';
import { readText, TextError, type Schema } from '@yangcomb/yang';

/** A whole configuration in JSON or XML: its tree if it is valid, or else one line for each fault. */
export function readDataFile(file: string, schema: Schema, withState = false): { tree?: Branch; faults: string[] } {
  const errors: RpcError[] = [];
  try {
    const tree = decodeDocument(readText(file), schema, { withState, onError: (error) => errors.push(error) });
    // A value that was refused is not in the tree, but it is not missing from the file.
    const refused = new Set(errors.map(({ path }) => path?.id));
    for (const error of new Validator(schema, withState).check(tree).errors) {
      if (error.tag !== 'missing-element' || !refused.has(error.path?.id)) errors.push(error);
    }
    if (errors.length === 0) return { tree, faults: [] };
  } catch (error) {
    if (error instanceof TextError) return { faults: [error.message] };
    if (!(error instanceof RpcError)) throw error;
    errors.push(error);
  }
  return { faults: errors.map((error) => `${file}: ${error.describe()}`) };
}
