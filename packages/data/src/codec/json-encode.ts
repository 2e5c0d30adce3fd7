import { memberName, type DataNode, type Schema, type Value } from '@yangcomb/yang';
import { Entries } from '../entries.ts';
import { AnyContent, Branch, type Item, type Slot } from '../tree.ts';
import { anyAsJson } from './any.ts';
import { isLarge } from './chunks.ts';

export interface JsonEncodeOptions {
  /** The name of a member at the top; qualified, by default. */
  readonly topName?: (node: DataNode) => string;
  /** Keeps anydata and anyxml exactly, as `{"format":…,"text":…}`. That is for a store, and is not RFC 7951. */
  readonly verbatim?: boolean;
  /** Leaves out the nodes for which this is true. */
  readonly omit?: (node: DataNode) => boolean;
}

type Naming = (node: DataNode) => string;

const qualifiedName: Naming = (node) => node.qualifiedName;
/** A test for this costs far less than a call of `JSON.stringify`. */
const plainText = /^[ !#-[\]-~]*$/;

function encodeValue(value: Value): string {
  if (value === null) return '[null]';
  if (typeof value === 'string') return plainText.test(value) ? `"${value}"` : JSON.stringify(value);
  return typeof value === 'bigint' ? `"${value}"` : String(value);
}

/** Writes RFC 7951. */
export class JsonEncoder {
  constructor(
    private readonly schema: Schema,
    private readonly options: JsonEncodeOptions = {},
  ) {}

  /** The children of a branch as an object, or the value of a leaf-list entry. */
  encode(item: Branch | Value): string {
    return item instanceof Branch ? this.object(item, this.options.topName ?? qualifiedName) : encodeValue(item);
  }

  /** The same text as `encode`'s, in pieces that are made when they are asked for. */
  *stream(branch: Branch, nameOf = this.options.topName ?? qualifiedName): Generator<string> {
    let separator = '';
    yield '{';
    for (const node of branch.schema.dataChildren) {
      const slot = branch.slots[node.slot];
      if (slot === undefined || this.options.omit?.(node)) continue;
      yield `${separator}"${nameOf(node)}":`;
      separator = ',';
      if (!isLarge(slot)) yield this.content(node, slot);
      else yield* slot instanceof Branch ? this.stream(slot, memberName) : this.streamEntries(node, slot);
    }
    yield '}';
  }

  private *streamEntries(node: DataNode, entries: Entries<Item>): Generator<string> {
    let separator = '[';
    for (const item of entries.values()) {
      if (item instanceof Branch && isLarge(item)) {
        yield separator;
        yield* this.stream(item, memberName);
      } else {
        yield separator + this.content(node, item);
      }
      separator = ',';
    }
    yield ']';
  }

  private object({ schema, slots }: Branch, nameOf: Naming): string {
    let members = '';
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      const node = schema.dataChildren[index] as DataNode;
      if (slot === undefined || this.options.omit?.(node)) continue;
      members += `${members ? ',"' : '{"'}${nameOf(node)}":${this.content(node, slot)}`;
    }
    return members ? `${members}}` : '{}';
  }

  private content(node: DataNode, slot: Slot): string {
    if (slot instanceof Branch) return this.object(slot, memberName);
    if (slot instanceof Entries) return `[${slot.map((item) => this.content(node, item)).join(',')}]`;
    if (!(slot instanceof AnyContent)) return encodeValue(slot);
    return this.options.verbatim ? JSON.stringify(slot) : anyAsJson(slot, node, this.schema);
  }
}

/** Writes the children of a branch as an RFC 7951 object. */
export const encodeJson = (branch: Branch, schema: Schema, options?: JsonEncodeOptions): string =>
  new JsonEncoder(schema, options).encode(branch);
