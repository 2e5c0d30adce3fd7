import type { Session } from '@yangcomb/core/host';
import { currentUser, moduleNames, parseNodeIdentifier, valueText } from '@yangcomb/yang';
import type { NodeStep, Schema, SchemaNode } from '@yangcomb/yang';
import type { Nacm, Rule as ConfiguredRule } from '../generated/model.ts';

const allAccesses = ['create', 'read', 'update', 'delete', 'exec'] as const;

export type Access = (typeof allAccesses)[number];

export interface Rule extends Pick<ConfiguredRule, 'rpcName' | 'notificationName'> {
  /** None for a rule about all data, and undefined for one about an rpc or a notification. Keys are canonical texts. */
  readonly steps: readonly { readonly node: SchemaNode; readonly keys: readonly (string | undefined)[] }[] | undefined;
  readonly permits: boolean;
  readonly accesses: readonly string[];
  concerns(moduleName: string, access: Access): boolean;
}

/** What counts for one user. */
export interface Policy {
  /** The first that matches decides. */
  readonly rules: readonly Rule[];
  permitsByDefault(access: Access): boolean;
}

function compile(rule: ConfiguredRule, user: string, schema: Schema): Rule {
  const { rpcName, notificationName, path = '/', moduleName, accessOperations } = rule;
  const accesses: readonly string[] = accessOperations === '*' ? allAccesses : accessOperations.split(' ');
  // The codec has parsed it once already.
  const steps = (parseNodeIdentifier(path, moduleNames(schema)) as NodeStep[]).map(({ node, keys }) => ({
    node,
    keys: keys.map((key) => (key === currentUser ? user : key === undefined ? undefined : valueText(key))),
  }));
  const isAboutMessage = (rpcName ?? notificationName) !== undefined;
  const isTyped = isAboutMessage || rule.path !== undefined;
  return {
    ...(isTyped ? { rpcName, notificationName } : { rpcName: '*', notificationName: '*' }),
    steps: isAboutMessage ? undefined : steps,
    permits: rule.action === 'permit',
    accesses,
    concerns: (name, access) => (moduleName === '*' || moduleName === name) && accesses.includes(access),
  };
}

/** RFC 8341 3.4.5, steps 3 to 5. A user who is in no group gets no rules, not even those for `*`. */
export function policyOf(nacm: Nacm, { user, groups: external = [] }: Session, schema: Schema): Policy {
  const own = nacm.groups.group.filter(({ userName }) => userName.includes(user)).map(({ name }) => name);
  const groups = [...own, ...(nacm.enableExternalGroups ? external : [])];
  const lists = nacm.ruleList.filter(({ group }) => groups.some((name) => group.includes(name) || group.includes('*')));
  const defaultFor = (access: Access): string =>
    access === 'read' ? nacm.readDefault : access === 'exec' ? nacm.execDefault : nacm.writeDefault;
  return {
    rules: lists.flatMap(({ rule }) => rule).map((rule) => compile(rule, user, schema)),
    permitsByDefault: (access) => defaultFor(access) === 'permit',
  };
}

/** Whether the model keeps a node from all who have no rule for it (RFC 8341 3.4.5, steps 9 and 10). */
export function isProtected(node: SchemaNode | Schema, access: Access): boolean {
  if (node.kind === 'root') return false;
  const isWrite = access !== 'read' && access !== 'exec';
  const isMarked = node.extensions.some(
    ({ module, name }) => module === 'ietf-netconf-acm' && (name === 'default-deny-all' || isWrite),
  );
  return isMarked || isProtected(node.parent, access);
}
