import { childElements, textIn, type XmlElement } from '@yangcomb/data';
import { Rejection, type DataNode, type MessageNode, type Schema, type Value } from '@yangcomb/yang';
import { isBase } from '../wire/xml.ts';
import { valueAt } from './elements.ts';

type Node = DataNode | MessageNode;

/** A set of siblings in a subtree filter (RFC 6241 6.2), in the terms of the schema. */
export interface Pattern {
  /** The content match nodes. All must hold. */
  readonly matches: readonly { readonly node: DataNode; readonly value: Value }[];
  /** The selection and containment nodes. Undefined if the filter has none here, and so selects all. */
  readonly children: readonly { readonly node: Node; readonly pattern: Pattern }[] | undefined;
}

const isContentMatch = (element: XmlElement): boolean =>
  childElements(element).length === 0 && textIn(element).trim() !== '';

/** An element without a namespace of its own matches in any (RFC 6241 6.2.1). No data has attributes to match. */
function nodesNamedBy(element: XmlElement, parent: Node | Schema): Node[] {
  if (!('children' in parent) || element.attributes.length > 0) return [];
  return [...parent.dataChildren, ...parent.children.filter((child) => child.kind === 'notification')].filter(
    ({ name, module }) => name === element.name && (isBase(element) || module.namespace === element.namespace),
  ) as Node[];
}

function matchOf(element: XmlElement, parent: Node | Schema, schema: Schema): Pattern['matches'] {
  const node = nodesNamedBy(element, parent).find((each) => 'type' in each);
  // RFC 6241 6.2.5: white space around the text is ignored.
  const value = node && valueAt(element, node, textIn(element).trim(), schema);
  return !node || value === undefined || value instanceof Rejection ? [] : [{ node, value }];
}

/** Undefined if no data can match. */
export function patternIn(element: XmlElement, parent: Node | Schema, schema: Schema): Pattern | undefined {
  const elements = childElements(element);
  const others = elements.filter((each) => !isContentMatch(each));
  const matches = elements.filter(isContentMatch).flatMap((each) => matchOf(each, parent, schema));
  if (matches.length + others.length < elements.length) return undefined;

  const children = others.flatMap((child) =>
    nodesNamedBy(child, parent).flatMap((node) => {
      const pattern = patternIn(child, node, schema);
      return pattern ? [{ node, pattern }] : [];
    }),
  );
  return { matches, children: others.length > 0 ? children : undefined };
}
