import type { EditsFor } from '@yangcomb/core/host';
import { Branch, childElements, decodeXml, InstancePath, RpcError } from '@yangcomb/data';
import type { ChildPath, Edit, Slot, XmlElement } from '@yangcomb/data';
import type { DataNode, Schema } from '@yangcomb/yang';
import { EditAttributes, isDeletion } from './edit-attributes.ts';
import { bare, isKeyOf, nodeOf, pathOf } from './elements.ts';

export type DefaultOperation = 'merge' | 'replace' | 'none';

type Operation = Edit['operation'] | 'none';

const hasAttributes = (element: XmlElement): boolean =>
  element.attributes.length > 0 || element.content.some((part) => typeof part !== 'string' && hasAttributes(part));

/** The data that elements set: without their attributes, and without what they delete. */
function dataIn(content: XmlElement['content'], parent: DataNode | Schema): XmlElement['content'] {
  return content.flatMap((part): XmlElement['content'] => {
    if (typeof part === 'string') return [part];
    if (isDeletion(part) && !isKeyOf(parent, part)) return [];
    const node = nodeOf(part, parent);
    return [bare(part, node && 'children' in node ? dataIn(part.content, node) : part.content)];
  });
}

/** What is inside an instance that is replaced is gone, so a `delete` there must come first to find it. */
const withInner = (own: Edit, inner: readonly Edit[]): Edit[] =>
  own.operation === 'replace'
    ? [
        ...inner.filter((edit) => edit.operation === 'delete'),
        own,
        ...inner.filter((edit) => edit.operation !== 'delete'),
      ]
    : [own, ...inner];

/** The `<config>` of edit-config and edit-data. */
export class EditRequest {
  private readonly edits: readonly Edit[];
  /** The operation `none` leads through these, and creates nothing (RFC 6241 7.2). */
  private readonly passed: ChildPath[] = [];

  constructor(config: XmlElement, operation: DefaultOperation, schema: Schema) {
    const path = InstancePath.root(schema);
    const elements = childElements(config);
    const isPlain = !elements.some(hasAttributes);
    // Only the whole shows an entry that is there twice, or two cases of one choice.
    const content = decodeXml(childElements(isPlain ? config : bare(config, dataIn(elements, schema))), path);

    if (isPlain && operation !== 'none') {
      this.edits = [{ operation, path, content }];
    } else {
      const inner = elements.flatMap((each) => this.editsIn(each, path, operation === 'none' ? 'none' : 'merge'));
      this.edits = operation === 'replace' ? withInner({ operation, path, content: new Branch(schema) }, inner) : inner;
    }
  }

  readonly editsFor: EditsFor = (tree, rights) => {
    const path = this.passed.find((each) => each.find(tree) === undefined);
    if (!path) return this.edits;
    rights.checkEdits(this.edits, tree);
    throw new RpcError('data-missing', 'it does not exist, and the default operation is "none"', { path });
  };

  private editsIn(element: XmlElement, parent: InstancePath, inherited: Operation): Edit[] {
    const path = pathOf(element, parent);
    const { node } = path;
    const { operation = inherited, placement } = new EditAttributes(element, path);
    if (operation === 'delete' || operation === 'remove') return [{ operation, path }];
    if (node.kind === 'leaf' && node.isKey) return [];

    const children = 'children' in node ? childElements(element) : [];
    if (operation === 'none' && !placement) {
      const inner = children.flatMap((child) => this.editsIn(child, path, 'none'));
      if (node.kind !== 'list' && !(node.kind === 'container' && node.presence)) return inner;
      this.passed.unshift(path);
      // An edit that changes nothing, so that access control sees that the request asks whether this exists.
      return inner.length > 0 ? inner : [{ operation: 'merge', path, content: new Branch(node, path.keys) }];
    }
    if (operation === 'none') {
      const info = { 'bad-attribute': 'operation', 'bad-element': element.name };
      throw new RpcError('missing-attribute', 'an entry that is inserted needs an operation', { path, info });
    }
    if ('children' in node && children.some(hasAttributes)) {
      const inner = children.flatMap((child) => this.editsIn(child, path, 'merge'));
      return withInner({ operation, path, content: new Branch(node, path.keys), placement }, inner);
    }
    const content = decodeXml([bare(element)], parent).item(node, path.key) as Slot;
    return [{ operation, path, content, placement }];
  }
}
