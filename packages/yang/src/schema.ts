import type { Statement } from './syntax/statement.ts';
import type { Type, Value } from './types/type.ts';
import type { XPath } from './xpath/model.ts';

/** The compiled form of a set of modules, and the root of their schema tree. */
export interface Schema extends Parent {
  readonly kind: 'root';
  /** Every module that was loaded, with each revision that an import asked for. */
  readonly modules: readonly Module[];
  /** The implemented revision of a module, or else its newest. */
  module(name: string): Module | undefined;
  moduleAt(namespace: string): Module | undefined;
}

export interface ModuleFile {
  readonly name: string;
  readonly revision: string | undefined;
  readonly file: string;
}

export interface Module extends ModuleFile {
  readonly namespace: string;
  readonly prefix: string;
  readonly yangVersion: '1' | '1.1';
  /** False for a module that only lends its definitions to others (RFC 7950 5.6.5). */
  readonly implemented: boolean;
  readonly submodules: readonly ModuleFile[];
  /** The modules that deviate its nodes. */
  readonly deviatedBy: ReadonlySet<Module>;
  /** Each feature, and whether it is enabled. */
  readonly features: ReadonlyMap<string, boolean>;
  readonly identities: ReadonlyMap<string, Identity>;
  readonly extensions: readonly Extension[];
}

export interface Identity {
  readonly module: Module;
  readonly name: string;
  /** `module:name`, which is also the identity's canonical value. */
  readonly qualifiedName: string;
  /** The qualified names of all that it is derived from, directly or not. */
  readonly ancestors: ReadonlySet<string>;
  readonly enabled: boolean;
}

/** One use of an extension, such as `nacm:default-deny-all`. */
export interface Extension {
  /** The name of the module that defines the extension. */
  readonly module: string;
  readonly name: string;
  readonly argument: string | undefined;
  readonly statement: Statement;
}

/** What a module tells the client who breaks a constraint. */
export interface ErrorInfo {
  readonly message: string | undefined;
  readonly appTag: string | undefined;
}

export interface Must extends ErrorInfo {
  readonly xpath: XPath;
  readonly statement: Statement;
}

export interface When {
  readonly xpath: XPath;
  readonly statement: Statement;
  /** The parent, if the statement stands on an augment, uses, choice or case. All that it guards then share it. */
  readonly context: 'self' | 'parent';
}

export type Status = 'current' | 'deprecated' | 'obsolete';

interface Node {
  readonly name: string;
  /** The module whose namespace the node is in. */
  readonly module: Module;
  /** `module:name` */
  readonly qualifiedName: string;
  readonly parent: ParentNode | ChoiceNode | CaseNode;
  /** The nearest ancestor that is not a choice or a case. */
  readonly dataParent: ParentNode;
  /** The cases between the data parent and this node, outermost first. */
  readonly cases: readonly CaseNode[];
  /** False for state, and for all inside an operation or a notification. */
  readonly config: boolean;
  /** A node is at least as deprecated as its parent. */
  readonly status: Status;
  readonly description: string | undefined;
  /** The node's own condition, and those of the augments, uses, choices and cases that brought it here. */
  readonly whens: readonly When[];
  readonly musts: readonly Must[];
  /** The if-feature expressions, as written. A node for which one is false is not in the schema. */
  readonly ifFeatures: readonly string[];
  /** The node's own, and those of the uses and augments that brought it here. */
  readonly extensions: readonly Extension[];
  readonly statement: Statement;
}

interface Parent {
  readonly children: readonly SchemaNode[];
  /** The data nodes below, through any choices and cases: a list's keys first, the rest in schema order. */
  readonly dataChildren: readonly DataNode[];
  dataChild(moduleName: string, name: string): DataNode | undefined;
}

interface Data extends Node {
  /** The node's index among its data parent's `dataChildren`. */
  readonly slot: number;
}

interface Repeated extends Data {
  readonly minElements: number;
  readonly maxElements: number;
  readonly orderedByUser: boolean;
}

export interface ContainerNode extends Data, Parent {
  readonly kind: 'container';
  readonly presence: boolean;
}

export interface ListNode extends Repeated, Parent {
  readonly kind: 'list';
  readonly keys: readonly LeafNode[];
  readonly uniques: readonly (readonly LeafNode[])[];
}

export interface LeafNode extends Data {
  readonly kind: 'leaf';
  readonly type: Type;
  readonly units: string | undefined;
  readonly default: Value | undefined;
  readonly mandatory: boolean;
  readonly isKey: boolean;
}

export interface LeafListNode extends Repeated {
  readonly kind: 'leaf-list';
  readonly type: Type;
  readonly units: string | undefined;
  readonly defaults: readonly Value[];
}

export interface AnyNode extends Data {
  readonly kind: 'anydata' | 'anyxml';
  readonly mandatory: boolean;
}

export interface ChoiceNode extends Node {
  readonly kind: 'choice';
  readonly children: readonly CaseNode[];
  readonly mandatory: boolean;
  readonly defaultCase: CaseNode | undefined;
}

export interface CaseNode extends Node {
  readonly kind: 'case';
  readonly parent: ChoiceNode;
  readonly children: readonly SchemaNode[];
}

/** Its `children` are always its input and its output, which may be empty. */
export interface OperationNode extends Node, Parent {
  readonly kind: 'rpc' | 'action';
}

export interface MessageNode extends Node, Parent {
  readonly kind: 'input' | 'output' | 'notification';
}

export type DataNode = ContainerNode | ListNode | LeafNode | LeafListNode | AnyNode;
export type ParentNode = Schema | ContainerNode | ListNode | OperationNode | MessageNode;
export type SchemaNode = DataNode | ChoiceNode | CaseNode | OperationNode | MessageNode;

const dataKinds = new Set(['container', 'list', 'leaf', 'leaf-list', 'anydata', 'anyxml']);

export const isDataNode = (node: SchemaNode | Schema): node is DataNode => dataKinds.has(node.kind);

/** The name as RFC 7951 writes it: qualified only where the module changes. */
export function memberName(node: SchemaNode): string {
  const parent = node.dataParent;
  return parent.kind !== 'root' && parent.module === node.module ? node.name : node.qualifiedName;
}

/** The node's path without keys, choices and cases, such as `/ietf-interfaces:interfaces/interface/name`. */
export function schemaPath(node: SchemaNode | Schema): string {
  if (node.kind === 'root') return '/';
  return `${node.dataParent.kind === 'root' ? '' : schemaPath(node.dataParent)}/${memberName(node)}`;
}

/** Every schema node below `node`, parents before their children. */
export function* descendants(node: SchemaNode | Schema): Generator<SchemaNode> {
  for (const child of 'children' in node ? node.children : []) {
    yield child;
    yield* descendants(child);
  }
}
