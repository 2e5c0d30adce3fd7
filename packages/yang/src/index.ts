export { loadSchema, type SchemaOptions } from './compile/compile.ts';
export { treeDiagram } from './diagram/diagram.ts';
export { causeOf, decodeText, readText, TextError } from './load/text.ts';
export { filterMeter, patternMeter } from './meter.ts';
export * from './schema.ts';
export { splitName, YangError, type Statement } from './syntax/statement.ts';
export { quote } from './types/bounds.ts';
export {
  formatInstanceIdentifier,
  keyLeaves,
  parseInstanceIdentifier,
  type IdentifierStep,
  type IdentifierStyle,
} from './types/instance-identifier.ts';
export {
  currentUser,
  formatNodeIdentifier,
  isNodeIdentifier,
  parseNodeIdentifier,
  type NodeStep,
} from './types/node-identifier.ts';
export { isValueOf, jsonKindOf, moduleNames, parseValue, simpleTypesOf, typeOfValue } from './types/parse.ts';
export { checkCharacters } from './types/string.ts';
export { Rejection, valueText } from './types/type.ts';
export type { JsonKind, LeafrefStep, LeafrefType, Route, SimpleType, Type, Value, ValueSource } from './types/type.ts';
export { compileXPath } from './xpath/compile.ts';
export { XPathError, type XPath, type XPathNode, type XPathScope } from './xpath/model.ts';
export { reachOf } from './xpath/reach.ts';
export { generateTypeScript } from './generate/generate.ts';
export { location, notification, operation, pathTo } from './generate/runtime.ts';
export type { List, Location, Notification, Operation, Path, PathTo, Shape, YangModule } from './generate/runtime.ts';
export { standardModuleFile } from './load/sources.ts';
