import { moduleNames, parseValue, quote, Rejection, splitName } from '@yangcomb/yang';
import type { AnyNode, DataNode, JsonKind, LeafListNode, LeafNode, ParentNode } from '@yangcomb/yang';
import type { Schema, Value, ValueSource } from '@yangcomb/yang';
import type { InstancePath } from '../path.ts';
import { AnyContent, Branch } from '../tree.ts';
import { checkAnyJson } from './any.ts';
import { BranchBuilder, builderAt, type DecodeOptions } from './decoder.ts';
import { isJsonObject, type Json, type JsonObject } from './json-text.ts';

export interface JsonDecodeOptions extends DecodeOptions {
  /** Reads anydata and anyxml as `encodeJson` writes them with the same option. */
  readonly verbatim?: boolean;
}

function kindOf(json: Json): JsonKind | undefined {
  if (Array.isArray(json)) return json.length === 1 && json[0] === null ? 'empty' : undefined;
  return typeof json === 'object' ? undefined : (typeof json as JsonKind);
}

class JsonDecoder {
  private readonly source: ValueSource;
  /** The entries of a list have the same few members. */
  private readonly known = new Map<ParentNode, Map<string, DataNode>>();

  constructor(
    private readonly schema: Schema,
    private readonly options: JsonDecodeOptions,
  ) {
    this.source = moduleNames(schema, options.lenient);
  }

  members(builder: BranchBuilder, object: JsonObject): Branch | undefined {
    const names = Object.keys(object);
    const keys = builder.schema.kind === 'list' ? builder.schema.keys : [];
    if (keys.some((key, index) => key.name !== names[index])) {
      const isKey = (name: string): number =>
        Number(keys.some((key) => key.name === name || key.qualifiedName === name));
      names.sort((a, b) => isKey(b) - isKey(a));
    }
    const known = builder.isTop ? undefined : this.knownIn(builder.schema);
    for (const name of names) {
      let node = known?.get(name);
      if (!node && (node = this.findNode(builder, name))) known?.set(name, node);
      if (node) this.member(builder, node, object[name] ?? null);
    }
    return builder.finish();
  }

  private knownIn(parent: ParentNode): Map<string, DataNode> {
    let known = this.known.get(parent);
    if (!known) this.known.set(parent, (known = new Map<string, DataNode>()));
    return known;
  }

  private findNode(builder: BranchBuilder, member: string): DataNode | undefined {
    const [prefix, name] = splitName(member);
    const parent = builder.schema;
    const module = prefix === undefined ? undefined : this.schema.module(prefix);
    if (member.startsWith('@')) {
      builder.report('unknown-attribute', `metadata such as ${quote(member)} is not supported`);
    } else if (prefix !== undefined && !module) {
      builder.report('unknown-element', `the module of ${quote(member)} is not loaded`, member);
    } else {
      const inherits = prefix === undefined && parent.kind !== 'root' && (!builder.isTop || this.options.lenient);
      return builder.findChild(inherits ? parent.module : module, name, prefix !== undefined);
    }
    return undefined;
  }

  private member(builder: BranchBuilder, node: DataNode, json: Json): void {
    if (node.kind !== 'list' && node.kind !== 'leaf-list') this.instance(builder, node, json);
    else if (Array.isArray(json)) for (const entry of json) this.instance(builder, node, entry);
    else if (this.options.lenient) this.instance(builder, node, json);
    else builder.report('invalid-value', `the ${node.kind} "${node.name}" must be a JSON array`, node);
  }

  private instance(builder: BranchBuilder, node: DataNode, json: Json): void {
    if ('type' in node) {
      builder.addValue(node, this.value(node, json));
    } else if (node.kind === 'anyxml' || (node.kind === 'anydata' && isJsonObject(json))) {
      builder.addValue(node, checkAnyJson(node, json) ?? this.anyContent(json));
    } else if (isJsonObject(json)) {
      builder.add(
        node,
        this.members(new BranchBuilder(node as Exclude<typeof node, AnyNode>, builder, this.options), json),
      );
    } else {
      builder.report(
        'invalid-value',
        `${node.kind === 'list' ? 'an entry of ' : ''}"${node.name}" must be a JSON object`,
        node,
      );
    }
  }

  private value({ type, module, name }: LeafNode | LeafListNode, json: Json): Value | Rejection {
    const kind = kindOf(json);
    if (!kind)
      return new Rejection(`"${name}" needs a single value${type.kind === 'empty' ? ', which is [null]' : ''}`);
    const text = typeof json === 'object' ? '' : String(json);
    const value = parseValue(type, text, this.source, module, kind);
    // Any other number has been through a float, and may no longer be what the client wrote.
    const isExact = typeof json === 'number' ? Number.isSafeInteger(json) : kind !== 'empty';
    return value instanceof Rejection && this.options.lenient && isExact
      ? parseValue(type, text, this.source, module)
      : value;
  }

  private anyContent(json: Json): AnyContent {
    if (!this.options.verbatim) return new AnyContent('json', JSON.stringify(json));
    const { format, text } = json as unknown as AnyContent;
    return new AnyContent(format, text);
  }
}

/** Reads an RFC 7951 object whose members are children of `parent`. Returns a branch of `parent` that has only those. */
export function decodeJson(json: Json, parent: InstancePath, options: JsonDecodeOptions = {}): Branch {
  const builder = builderAt(parent, options);
  if (!isJsonObject(json)) builder.report('malformed-message', 'the data must be a JSON object');
  return (
    new JsonDecoder(parent.schema, options).members(builder, isJsonObject(json) ? json : {}) ??
    new Branch(builder.schema)
  );
}
