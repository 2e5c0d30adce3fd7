import type { Schema } from '@yangcomb/yang';
import { InstancePath } from '../path.ts';
import type { Branch } from '../tree.ts';
import type { DecodeOptions } from './decoder.ts';
import { decodeJson } from './json-decode.ts';
import { isJsonObject, parseJson } from './json-text.ts';
import { decodeXml } from './xml-decode.ts';
import { childElements, parseXml } from './xml-text.ts';

/** Decodes a whole datastore in JSON or XML. It may stand in the wrapper in which RESTCONF or NETCONF sends it. */
export function decodeDocument(text: string, schema: Schema, options: DecodeOptions): Branch {
  const root = InstancePath.root(schema);
  if (!text.trimStart().startsWith('<')) {
    const json = parseJson(text);
    const wrapped = isJsonObject(json) && Object.keys(json).length === 1 ? json['ietf-restconf:data'] : undefined;
    return decodeJson(wrapped ?? json, root, options);
  }
  const elements = parseXml(text);
  const [first] = elements;
  const isWrapper =
    first &&
    elements.length === 1 &&
    /^(data|config)$/.test(first.name) &&
    !schema.dataChild(schema.moduleAt(first.namespace)?.name ?? '', first.name);
  return decodeXml(isWrapper ? childElements(first) : elements, root, options);
}
