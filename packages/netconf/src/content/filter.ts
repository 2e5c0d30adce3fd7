import { RpcError, type Branch, type InstancePath, type Message, type XmlElement } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { attributeOf } from '../wire/xml.ts';
import { subtreeFilter } from './subtree-filter.ts';
import { xpathFilter } from './xpath-filter.ts';

export interface Filter {
  /** The subtrees that `select` looks at. A list without keys on the way means each of its entries. */
  readonly reach: readonly InstancePath[];
  select(tree: Branch): Iterable<InstancePath>;
  passes(notification: Message): boolean;
}

/** From the `<filter>` of get, get-config or create-subscription. */
export function filterIn(element: XmlElement, schema: Schema): Filter {
  const fault = (tag: 'bad-attribute' | 'missing-attribute', name: string, message: string): RpcError =>
    new RpcError(tag, message, { type: 'protocol', info: { 'bad-attribute': name, 'bad-element': 'filter' } });
  const select = attributeOf(element, 'select');
  const type = attributeOf(element, 'type') ?? (select === undefined ? 'subtree' : 'xpath');
  if (type === 'subtree') return subtreeFilter(element, schema);
  if (type !== 'xpath') throw fault('bad-attribute', 'type', 'the type of a filter is subtree or xpath');
  if (select === undefined) throw fault('missing-attribute', 'select', 'an XPath filter needs the attribute "select"');
  return xpathFilter(select, element, schema);
}
