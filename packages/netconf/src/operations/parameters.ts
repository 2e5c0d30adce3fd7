import type { DatastoreName } from '@yangcomb/core/host';
import {
  childElements,
  RpcError,
  textIn,
  unknownNode,
  type ErrorTag,
  type Text,
  type XmlElement,
} from '@yangcomb/data';
import { quote, Rejection, splitName } from '@yangcomb/yang';
import type { DataNode, LeafNode, ParentNode, Schema, Value } from '@yangcomb/yang';
import { datastoresOf } from '../capabilities.ts';
import { valueAt } from '../content/elements.ts';
import type { NetconfSession } from '../session/session.ts';

/** Returns the content of the reply, or nothing for `<ok/>`. */
export type Handler = (input: Parameters, session: NetconfSession) => Promise<Text> | Promise<void> | string;

/** By the operation's qualified name. */
export type Handlers = Readonly<Record<string, Handler>>;

export const badParameter = (tag: ErrorTag, name: string, message: string): RpcError =>
  new RpcError(tag, message, { type: 'protocol', info: { 'bad-element': name } });

/**
 * The input of a standard operation, checked against its YANG, so that what a feature leaves out is refused. Clients
 * disagree about the namespaces of parameters, and no two have one name, so the name decides.
 */
export class Parameters {
  private readonly given = new Map<string, { readonly element: XmlElement; readonly node: DataNode }>();

  constructor(
    private readonly holder: XmlElement,
    private readonly node: ParentNode,
    private readonly schema: Schema,
  ) {
    for (const element of childElements(holder)) {
      const { name } = element;
      const child = this.childNamed(name);
      if (!child) throw badParameter('unknown-element', name, `in ${holder.name}, ${unknownNode(node, name, [])}`);
      const rival = [...this.given.values()].find(
        (other) => other.node === child || (child.cases[0] && child.cases[0].parent === other.node.cases[0]?.parent),
      );
      if (rival) throw badParameter('bad-element', name, `"${name}" cannot be given beside "${rival.node.name}"`);
      this.given.set(name, { element, node: child });
    }
  }

  element(name: string): XmlElement | undefined {
    return this.given.get(name)?.element;
  }

  required(name: string): XmlElement {
    const element = this.element(name);
    if (!element) throw badParameter('missing-element', name, `${this.holder.name} needs "${name}"`);
    return element;
  }

  /** The parameters inside a container, which must be there. */
  inside(name: string): Parameters {
    return new Parameters(this.required(name), this.childNamed(name) as ParentNode, this.schema);
  }

  /** A leaf's canonical value, or its default. */
  value(name: string): Value | undefined {
    const leaf = this.childNamed(name) as LeafNode | undefined;
    const element = leaf?.mandatory ? this.required(name) : this.element(name);
    if (!leaf || !element) return leaf?.default;
    const value = valueAt(element, leaf, textIn(element).trim(), this.schema);
    if (value instanceof Rejection) throw badParameter('invalid-value', name, `${name}: ${value.message}`);
    return value;
  }

  text(name: string): string | undefined {
    return this.value(name)?.toString();
  }

  /** The datastore that is named here: by an element, or by the identity in `<datastore>` (RFC 8526). */
  datastore<Other extends string = never>(...others: Other[]): DatastoreName | Other {
    const identity = this.text('datastore');
    const [first] = this.given.keys();
    const name = identity?.startsWith('ietf-datastores:') ? splitName(identity)[1] : (identity ?? first);
    const usable = [...datastoresOf(this.schema), ...others];
    const found = usable.find((each) => each === name);
    if (found) return found;
    if (name === undefined) throw badParameter('missing-element', this.holder.name, `${this.holder.name} is empty`);
    throw badParameter('invalid-value', 'datastore', `expected one of ${usable.join(', ')}; found ${quote(name)}`);
  }

  private childNamed(name: string): DataNode | undefined {
    return this.node.dataChildren.find((child) => child.name === name);
  }
}
