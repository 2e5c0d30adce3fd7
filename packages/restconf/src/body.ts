import { childElements, decodeJson, decodeXml, isJsonObject, parseJson, parseXml, RpcError } from '@yangcomb/data';
import type { Branch, ChildPath, DecodeOptions, InstancePath, Item } from '@yangcomb/data';
import { causeOf, decodeText, type DataNode } from '@yangcomb/yang';
import type { Request } from 'express';
import { restconfNamespace, type Dialect } from './dialect.ts';
import { requestEncoding } from './media.ts';

export interface Instance {
  readonly path: ChildPath;
  readonly content: Item;
}

const malformed = (message: string): RpcError => new RpcError('malformed-message', message, { type: 'rpc' });

function textOf(request: Request): string {
  const bytes: unknown = request.body;
  if (!Buffer.isBuffer(bytes) || bytes.length === 0) throw malformed(`${request.method} needs a body`);
  try {
    return decodeText(bytes);
  } catch (error) {
    throw malformed(`the body is not text: ${causeOf(error)}`);
  }
}

/** The body as children of `parent`. For the datastore as a whole, they may stand in a `data` element (RFC 8040 B.2.4). */
export function decodeBody(request: Request, parent: InstancePath, dialect: Dialect, expected?: DataNode): Branch {
  const text = textOf(request);
  const options: DecodeOptions = { lenient: dialect.lenient, expected };
  const mayBeWrapped = !parent.isChild() && !expected;
  if (requestEncoding(request, dialect) === 'json') {
    const json = parseJson(text);
    const isSingle = mayBeWrapped && isJsonObject(json) && Object.keys(json).length === 1;
    return decodeJson(
      (isSingle ? (json['ietf-restconf:data'] ?? json[`${dialect.wrapperPrefix}data`]) : undefined) ?? json,
      parent,
      options,
    );
  }
  const [element, second] = parseXml(text);
  if (!element || second) throw malformed('an XML body has one element at the top');
  const isWrapper = mayBeWrapped && element.name === 'data' && element.namespace === restconfNamespace;
  return decodeXml(isWrapper ? childElements(element) : [element], parent, options);
}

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

/** The content for a target, from a body that must hold just that (RFC 8040 4.5). */
export function decodeTarget(request: Request, target: InstancePath, dialect: Dialect): Item {
  if (!target.isChild()) return decodeBody(request, target, dialect);
  const [instance, ...others] = instancesIn(decodeBody(request, target.parent, dialect, target.node), target.parent);
  const refuse = (message: string): RpcError => new RpcError('invalid-value', message, { path: target });
  if (instance?.path.node !== target.node || others.length > 0) {
    throw refuse(`the body must hold one "${target.node.name}", which the URL names, and nothing else`);
  }
  if (instance.path.key !== target.key)
    throw refuse(`the key in the body differs from that in the URL: ${instance.path.toString()}`);
  return instance.content;
}
