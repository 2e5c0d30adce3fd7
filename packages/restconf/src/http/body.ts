import {
  childElements,
  decodeJson,
  decodeXml,
  isJsonObject,
  malformed,
  parseJson,
  parseXmlWithPauses,
  RpcError,
} from '@yangcomb/data';
import type { Branch, ChildPath, DecodeOptions, InstancePath, Item, Json, XmlElement } from '@yangcomb/data';
import { causeOf, decodeText } from '@yangcomb/yang';
import type { Request } from 'express';
import type { Dialect, Encoding } from '../dialect.ts';
import { invalid } from './errors.ts';
import { requestEncoding } from './media.ts';
import type { Exchange } from './resource.ts';
import { restconf, type ModuleName } from './template.ts';

/** Text that has been parsed, but not yet compared with the schema. */
export type Document = { readonly json: Json } | { readonly elements: readonly XmlElement[] };

export interface Instance {
  readonly path: ChildPath;
  readonly content: Item;
}

export const hasBody = ({ body }: Request): boolean => Buffer.isBuffer(body) && body.length > 0;

function textOf(request: Request): string {
  try {
    return decodeText(request.body as Buffer);
  } catch (error) {
    throw malformed(`the body is not text: ${causeOf(error)}`);
  }
}

export async function parseBody({ request, dialect, limits }: Exchange, encoding?: Encoding): Promise<Document> {
  if (!hasBody(request)) throw invalid(`${request.method} needs a body`);
  if ((encoding ?? requestEncoding(request, dialect)) === 'json') return { json: parseJson(textOf(request), limits) };
  const elements = await parseXmlWithPauses(textOf(request), limits);
  if (elements.length !== 1) throw malformed('an XML body has one element at the top');
  return { elements };
}

/** What is inside the document's one member or element, if that has this name. */
export function unwrap(document: Document, module: ModuleName, name: string, dialect: Dialect): Document | undefined {
  if ('json' in document) {
    const [only, second] = isJsonObject(document.json) ? Object.entries(document.json) : [];
    const names = [`${module.name}:${name}`, dialect.wrapperName(module.name, name)];
    return only && !second && names.includes(only[0]) ? { json: only[1] } : undefined;
  }
  const [element] = document.elements;
  const isOurs = element?.namespace === module.namespace || (dialect.lenient && element?.namespace === '');
  return isOurs && element.name === name ? { elements: childElements(element) } : undefined;
}

/** The document as children of `parent`. */
export const decode = (document: Document, parent: InstancePath, options: DecodeOptions): Branch =>
  'json' in document ? decodeJson(document.json, parent, options) : decodeXml(document.elements, parent, options);

/** Each container, leaf and entry at the top of a body. */
export function instancesIn(body: Branch, parent: InstancePath): Instance[] {
  const found: Instance[] = [];
  body.forEach((node, slot) => {
    const entries = body.entries(node);
    if (entries) entries.map((content, key) => found.push({ path: parent.childFor(node, key, content), content }));
    else found.push({ path: parent.child(node), content: slot as Item });
  });
  return found;
}

/** The content for a target, from a document that must hold just that (RFC 8040 4.5 and B.2.4). */
export function decodeTarget(document: Document, target: InstancePath, dialect: Dialect): Item {
  const { lenient } = dialect;
  if (!target.isChild()) return decode(unwrap(document, restconf, 'data', dialect) ?? document, target, { lenient });
  const { parent, node } = target;
  const [instance, ...others] = instancesIn(decode(document, parent, { lenient, expected: node }), parent);
  const refuse = (message: string): RpcError => new RpcError('invalid-value', message, { path: target });
  if (instance?.path.node !== node || others.length > 0)
    throw refuse(`the body must hold one "${node.name}", which the target names, and nothing else`);
  if (instance.path.key !== target.key)
    throw refuse(`the key in the body differs from that of the target: ${instance.path.toString()}`);
  return instance.content;
}
