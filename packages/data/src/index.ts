export { anyAsJson } from './codec/any.ts';
export { unknownNode, type DecodeOptions } from './codec/decoder.ts';
export { decodeJson } from './codec/json-decode.ts';
export { encodeJson, JsonEncoder } from './codec/json-encode.ts';
export { isJsonObject, parseJson, type Json, type JsonObject } from './codec/json-text.ts';
export { maxDepth, type MessageLimits } from './codec/limits.ts';
export { decodeXml } from './codec/xml-decode.ts';
export { encodeXml, encodeXmlPath, streamXml } from './codec/xml-encode.ts';
export {
  childElements,
  declaration,
  escapeAttribute,
  escapeText,
  parseXml,
  textIn,
  type XmlElement,
} from './codec/xml-text.ts';
export { changesIn, diff, reversed, type Change } from './diff.ts';
export { applyEdits, merge, mergeSlots, setBy, type Edit } from './edit.ts';
export { Entries } from './entries.ts';
export { malformed, RpcError, type ErrorTag, type RpcErrorOptions } from './error.ts';
export { isPositional, keyOf, keyTexts, type Key } from './key.ts';
export type { Placement } from './order.ts';
export { InstancePath, type ChildPath } from './path.ts';
export { inChunks, type Text } from './codec/chunks.ts';
export { AnyContent, areRivals, Branch, isRepeated, isValue, keyValues, type Item, type Slot } from './tree.ts';
export { Validator, type Verdict } from './validate/validator.ts';
export type { Cursor } from './view/cursor.ts';
export { mayRefer, targetOf } from './view/references.ts';
export { View } from './view/view.ts';
export { treeWith } from './assemble.ts';
export { rebase } from './rebase.ts';
export { withDefaults, withoutDefaults } from './defaults.ts';
export { encodeJsonMessage, encodeXmlMessage } from './codec/message.ts';
export { checkMessage, messageCursor, messagePath, type Message } from './message.ts';
export { decodeDocument } from './codec/document.ts';
export { matchesXPath } from './matches.ts';
