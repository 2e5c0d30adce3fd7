import { InstancePath, matchesXPath, RpcError, View, type Branch, type Cursor, type XmlElement } from '@yangcomb/data';
import { compileXPath, reachOf, Rejection, XPathError } from '@yangcomb/yang';
import type { DataNode, Schema, Value, XPath, XPathNode, XPathScope } from '@yangcomb/yang';
import { moduleOf, valueAt } from './elements.ts';
import type { Filter } from './filter.ts';

function scopeAt(element: XmlElement, schema: Schema): XPathScope {
  // A predicate compares one text with the same leaf of entry after entry.
  const last = new Map<DataNode, { text: string; value: Value | Rejection }>();
  return {
    schema,
    defaultModule: undefined,
    moduleOf: (prefix) => (prefix === undefined ? undefined : moduleOf(prefix, element, schema)),
    valueFor(leaf, text) {
      let known = last.get(leaf);
      if (known?.text !== text) last.set(leaf, (known = { text, value: valueAt(element, leaf, text, schema) }));
      return known.value instanceof Rejection ? undefined : known.value;
    },
  };
}

const invalid = (reason: string): RpcError =>
  new RpcError('invalid-value', `the XPath filter is wrong: ${reason}`, { type: 'protocol' });

function select(xpath: XPath, tree: Branch): InstancePath[] {
  const view = new View(tree);
  view.showsState = true;
  const result = xpath.evaluate(view.root);
  if (typeof result !== 'object') throw invalid(`it must select nodes, but its result is a ${typeof result}`);
  return result.map((node) => (node as XPathNode & Pick<Cursor, 'path'>).path);
}

/** RFC 6241 8.9. The prefixes in `text` are those in scope at `element`. */
export function xpathFilter(text: string, element: XmlElement, schema: Schema): Filter {
  const scope = scopeAt(element, schema);
  try {
    const xpath = compileXPath(text, scope);
    return {
      reach: reachOf(text, scope).map((steps) =>
        steps.reduce<InstancePath>((path, { node, keys }) => path.child(node, keys), InstancePath.root(schema)),
      ),
      select: (tree) => select(xpath, tree),
      passes: (notification) => matchesXPath(notification, xpath),
    };
  } catch (error) {
    throw error instanceof XPathError ? invalid(error.message) : error;
  }
}
