import { memberName, type DataNode, type Schema, type Value } from '@yangcomb/yang';
import { Entries } from '../entries.ts';
import { AnyContent, Branch, type Slot } from '../tree.ts';
import { anyAsJson } from './any.ts';

export interface JsonEncodeOptions {
  /** The name of a member at the top; qualified, by default. */
  readonly topName?: (node: DataNode) => string;
  /** Keeps anydata and anyxml exactly, as `{"format":…,"text":…}`. That is for a store, and is not RFC 7951. */
  readonly verbatim?: boolean;
  /** Leaves out the nodes for which this is true. */
  readonly omit?: (node: DataNode) => boolean;
}

export function encodeJsonValue(value: Value): string {
  if (value === null) return '[null]';
  return typeof value === 'bigint' ? `"${value}"` : JSON.stringify(value);
}

/** Writes the children of a branch as an RFC 7951 object. */
export function encodeJson(branch: Branch, schema: Schema, options: JsonEncodeOptions = {}): string {
  const { topName = (node: DataNode) => node.qualifiedName, verbatim, omit } = options;

  function object(parent: Branch, nameOf: (node: DataNode) => string): string {
    let members = '';
    parent.forEach((node, slot) => {
      if (!omit?.(node)) members += `${members && ','}"${nameOf(node)}":${content(node, slot)}`;
    });
    return `{${members}}`;
  }

  function content(node: DataNode, slot: Slot): string {
    if (slot instanceof Branch) return object(slot, memberName);
    if (slot instanceof Entries)
      return `[${slot
        .values()
        .map((item) => content(node, item))
        .join(',')}]`;
    if (slot instanceof AnyContent) return verbatim ? JSON.stringify(slot) : anyAsJson(slot, node, schema);
    return encodeJsonValue(slot);
  }

  return object(branch, topName);
}
