import { parseValue, quote } from '@yangcomb/yang';
import type { AnyNode, DataNode, Schema, ValueSource } from '@yangcomb/yang';
import type { InstancePath } from '../path.ts';
import { AnyContent, Branch } from '../tree.ts';
import { BranchBuilder, builderAt, unknownNode, type DecodeOptions } from './decoder.ts';
import { childElements, textIn, type XmlElement } from './xml-text.ts';
import { serializeXml } from './xml-write.ts';

class XmlDecoder {
  constructor(
    private readonly schema: Schema,
    private readonly options: DecodeOptions,
  ) {}

  elements(builder: BranchBuilder, elements: readonly XmlElement[]): Branch | undefined {
    const keys = builder.schema.kind === 'list' ? builder.schema.keys : [];
    const isKey = ({ name }: XmlElement): number => Number(keys.some((key) => key.name === name));
    const keysComeFirst = keys.every((key, index) => key.name === elements[index]?.name);
    for (const element of keysComeFirst ? elements : elements.toSorted((a, b) => isKey(b) - isKey(a))) {
      const node = this.findNode(builder, element);
      if (node) this.instance(builder, node, element);
    }
    return builder.finish();
  }

  private findNode(builder: BranchBuilder, { name, namespace }: XmlElement): DataNode | undefined {
    const module = this.schema.moduleAt(namespace);
    if (namespace === '' && this.options.lenient) return builder.findChild(undefined, name, false);
    if (module && builder.schema.dataChild(module.name, name)) return builder.findChild(module, name, true);

    const namesakes = builder.schema.dataChildren.filter((child) => child.name === name);
    const known = namesakes.map((child) => `"${child.module.namespace}"`).join(' or ');
    if (!module) {
      const fault = namespace ? `no loaded module has the namespace ${quote(namespace)} of` : 'there is no xmlns for';
      builder.report('unknown-namespace', `${fault} ${quote(name)}${known && `; expected ${known}`}`);
    } else {
      const fault = known ? `${quote(name)} needs xmlns=${known}` : unknownNode(builder.schema, name, []);
      builder.report('unknown-element', fault, name);
    }
    return undefined;
  }

  private instance(builder: BranchBuilder, node: DataNode, element: XmlElement): void {
    const [attribute] = element.attributes;
    const children = childElements(element);
    if (attribute) builder.report('unknown-attribute', `the attribute ${quote(attribute.name)} is not supported`, node);

    if ('type' in node) {
      if (children[0])
        builder.report('unknown-element', `"${node.name}" holds a value, not ${quote(children[0].name)}`, node);
      else builder.addValue(node, parseValue(node.type, textIn(element), this.sourceOf(element), node.module));
    } else if (node.kind !== 'anyxml' && /[^ \t\r\n]/.test(textIn(element))) {
      builder.report('invalid-value', `"${node.name}" holds elements, not text`, node);
    } else if (node.kind === 'anyxml' || node.kind === 'anydata') {
      const parts = node.kind === 'anyxml' ? element.content : children;
      builder.add(node, new AnyContent('xml', parts.map((part) => serializeXml(part)).join('')));
    } else {
      builder.add(
        node,
        this.elements(new BranchBuilder(node as Exclude<typeof node, AnyNode>, builder, this.options), children),
      );
    }
  }

  private sourceOf({ scope }: XmlElement): ValueSource {
    const { schema } = this;
    const { lenient = false } = this.options;
    return {
      syntax: 'xml',
      schema,
      lenient,
      moduleOf: (prefix = '') => {
        const namespace = scope.get(prefix);
        return namespace === undefined ? (lenient ? schema.module(prefix) : undefined) : schema.moduleAt(namespace);
      },
    };
  }
}

/** Reads elements that are children of `parent`. Returns a branch of `parent` that has only those. */
export function decodeXml(elements: readonly XmlElement[], parent: InstancePath, options: DecodeOptions = {}): Branch {
  const builder = builderAt(parent, options);
  return new XmlDecoder(parent.schema, options).elements(builder, elements) ?? new Branch(builder.schema);
}
