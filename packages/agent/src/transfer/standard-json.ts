import { anyAsJson, AnyContent, isJsonObject, type Json, type JsonObject } from '@yangcomb/data';
import { splitName, type DataNode, type Schema } from '@yangcomb/yang';

type Place = DataNode | Schema | undefined;

function childOf(parent: Place, member: string): DataNode | undefined {
  if (!parent || !('dataChild' in parent)) return undefined;
  const [module = parent.kind === 'root' ? '' : parent.module.name, name] = splitName(member);
  return parent.dataChild(module, name);
}

/** The content of an anydata or an anyxml, as the store has it. */
function verbatim({ format, text, ...others }: JsonObject): AnyContent | undefined {
  if (typeof text !== 'string' || Object.keys(others).length > 0) return undefined;
  return format === 'json' || format === 'xml' ? new AnyContent(format, text) : undefined;
}

/** A stored document as RFC 7951 has it. Where it does not fit the schema, anydata is known by its shape. */
export function standardJson(document: JsonObject, schema: Schema): Json {
  function convert(json: Json, place: Place): Json {
    if (Array.isArray(json)) return json.map((entry) => convert(entry, place));
    if (!isJsonObject(json)) return json;
    const content = childOf(place, 'format') ? undefined : verbatim(json);
    try {
      if (content) return JSON.parse(anyAsJson(content, place as DataNode | undefined, schema)) as Json;
    } catch {
      // So it was a container that only has that shape.
    }
    return Object.fromEntries(Object.entries(json).map(([name, each]) => [name, convert(each, childOf(place, name))]));
  }
  return convert(document, schema);
}
