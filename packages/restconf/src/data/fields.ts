import type { InstancePath } from '@yangcomb/data';
import { quote, type DataNode } from '@yangcomb/yang';
import type { Dialect } from '../dialect.ts';
import { invalid } from '../http/errors.ts';
import { findNode } from '../http/target.ts';

/** The children of a node that are selected. */
export class Fields {
  readonly children = new Map<DataNode, Fields>();
  /** Whether an expression ends here, and so selects all that is below. */
  isWhole = false;

  child(node: DataNode): Fields {
    const fields = this.children.get(node) ?? new Fields();
    this.children.set(node, fields);
    return fields;
  }
}

/** RFC 8040 4.8.3. Unlike its grammar, this also takes the common `a(b);c`. */
export function parseFields(text: string, target: InstancePath, dialect: Dialect): Fields {
  const tokens = text.match(/[;/()]|[^;/()]+/g) ?? [];
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const expected = (what: string): Error =>
    invalid(`"fields" needs ${what} ${tokens.length > 0 ? `before ${quote(tokens.join(''))}` : 'at its end'}`);

  function parseList(parent: InstancePath, fields: Fields): void {
    do parsePath(parent, fields);
    while (take(';'));
  }

  function parsePath(parent: InstancePath, siblings: Fields): void {
    if (!/^[^;/()]/.test(tokens[0] ?? '')) throw expected('a name');
    const node = findNode(parent, tokens.shift() ?? '', dialect);
    const [path, fields] = [parent.child(node), siblings.child(node)];
    if (take('/')) parsePath(path, fields);
    else if (!take('(')) fields.isWhole = true;
    else {
      parseList(path, fields);
      if (!take(')')) throw expected('")"');
    }
  }

  const top = new Fields();
  parseList(target, top);
  if (tokens.length > 0) throw expected('";"');
  return top;
}
