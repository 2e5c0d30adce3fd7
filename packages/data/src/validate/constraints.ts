import { isDataNode, quote } from '@yangcomb/yang';
import type { ChoiceNode, DataNode, LeafListNode, LeafNode, ListNode, Schema, SchemaNode, When } from '@yangcomb/yang';
import { RpcError, type ErrorTag } from '../error.ts';
import type { ChildPath, InstancePath } from '../path.ts';
import { Branch, isRepeated } from '../tree.ts';
import type { Cursor } from '../view/cursor.ts';
import { danglingType, mayRefer } from '../view/references.ts';

/** A combination of values that only one entry of a list may have. */
export interface Claim {
  readonly id: string;
  readonly leaves: readonly LeafNode[];
}

/** What the checks of one instance found. */
export class Findings {
  readonly errors: RpcError[] = [];
  readonly claims: Claim[] = [];
  /** Data whose `when` is false. */
  readonly ruledOut: { readonly path: ChildPath; readonly when: When }[] = [];

  add(tag: ErrorTag, appTag: string | undefined, path: InstancePath, message: string): void {
    this.errors.push(new RpcError(tag, message, { path, appTag }));
  }
}

const constrained = new WeakMap<SchemaNode | Schema, boolean>();

/** Whether there is anything to check at a node or below it. Types were checked when the values came in. */
export function hasConstraints(node: SchemaNode | Schema): boolean {
  let result = constrained.get(node);
  if (result === undefined) {
    result =
      (node.kind !== 'root' && node.musts.length + node.whens.length > 0) ||
      ('mandatory' in node && node.mandatory) ||
      ('minElements' in node && (node.minElements > 0 || node.maxElements < Infinity)) ||
      (node.kind === 'list' && node.uniques.length > 0) ||
      ('type' in node && mayRefer(node.type)) ||
      ('children' in node && node.children.some(hasConstraints));
    constrained.set(node, result);
  }
  return result;
}

/**
 * Checks the constraints of RFC 7950 8.1 on one branch or leaf-list entry: its own, and those of its leaves and of the
 * containers that it only implies. The branches and entries that it holds are checked by themselves.
 */
export class Constraints {
  constructor(
    private readonly findings: Findings,
    private readonly withState: boolean,
  ) {}

  check(cursor: Cursor): void {
    const { schema: node, item, view } = cursor;
    if (node.kind !== 'root') {
      view.showsState = !node.config;
      this.checkMusts(cursor, node);
    }
    if ('type' in node && mayRefer(node.type)) this.checkReference(cursor);
    if (node.kind === 'list') this.claimUniques(cursor, node);
    if (item instanceof Branch) this.checkChildren(cursor, item, item.schema.children);
  }

  private checkMusts(cursor: Cursor, { musts }: DataNode): void {
    for (const { xpath, message, appTag = 'must-violation' } of musts) {
      if (xpath.test(cursor)) continue;
      this.findings.add(
        'operation-failed',
        appTag,
        cursor.path,
        message ?? `the condition "${oneLine(xpath.text)}" must hold`,
      );
    }
  }

  private checkReference(leaf: Cursor): void {
    const type = danglingType(leaf);
    if (!type) return;
    const text = quote(leaf.text() ?? '');
    const message =
      type.kind === 'leafref' ? `there is no ${oneLine(type.path)} with the value ${text}` : `${text} does not exist`;
    this.findings.add('data-missing', 'instance-required', leaf.path, message);
  }

  private claimUniques(entry: Cursor, list: ListNode): void {
    const find = (node: DataNode): Cursor | undefined =>
      (node.dataParent === list ? entry : find(node.dataParent as DataNode))?.child(node);
    list.uniques.forEach((leaves, index) => {
      entry.view.showsState = this.withState && leaves.some(({ config }) => !config);
      const texts = leaves.map((leaf) => find(leaf)?.text());
      if (texts.includes(undefined)) return;
      this.findings.claims.push({ id: [entry.parent?.path.id, list.slot, index, ...texts].join('\x03'), leaves });
    });
  }

  private checkChildren(parent: Cursor, branch: Branch, nodes: readonly SchemaNode[]): void {
    for (const node of nodes) {
      if (!(node.config || this.withState) || !hasConstraints(node)) continue;
      parent.view.showsState = !node.config;
      if (node.kind === 'choice') this.checkChoice(parent, branch, node);
      else if (isDataNode(node)) this.checkChild(parent, branch, node);
    }
  }

  private checkChoice(parent: Cursor, branch: Branch, choice: ChoiceNode): void {
    const selected = choice.children.find((option) => branch.hasDataIn(option)) ?? choice.defaultCase;
    if (selected) {
      this.checkChildren(parent, branch, selected.children);
    } else if (choice.mandatory && !parent.view.falseCondition(parent, choice)) {
      const cases = choice.children.map(({ name }) => name).join(', ');
      const options = { path: parent.path, appTag: 'missing-choice', info: { 'missing-choice': choice.name } };
      this.findings.errors.push(
        new RpcError('data-missing', `the choice "${choice.name}" needs one of: ${cases}`, options),
      );
    }
  }

  private checkChild(parent: Cursor, branch: Branch, node: DataNode): void {
    const isSet = branch.slots[node.slot] !== undefined;
    const when = parent.view.falseCondition(parent, node);
    if (when) {
      if (isSet) this.findings.ruledOut.push({ path: parent.path.child(node), when });
      return;
    }
    if (isRepeated(node)) this.checkCount(parent, node, branch.entries(node)?.size ?? 0);
    if (!isSet && 'mandatory' in node && node.mandatory) {
      const options = { path: parent.path.child(node), info: { 'bad-element': node.name } };
      this.findings.errors.push(new RpcError('missing-element', `"${node.name}" is mandatory`, options));
    }
    const isCheckedApart = isSet && (isRepeated(node) || node.kind === 'container');
    if (!isCheckedApart) for (const child of parent.children(node)) this.check(child);
  }

  private checkCount(parent: Cursor, node: ListNode | LeafListNode, count: number): void {
    const report = (appTag: string, limit: string): void =>
      this.findings.add(
        'operation-failed',
        appTag,
        parent.path.child(node),
        `the number of entries is ${count}, and must be ${limit}`,
      );
    if (count < node.minElements) report('too-few-elements', `at least ${node.minElements}`);
    if (count > node.maxElements) report('too-many-elements', `at most ${node.maxElements}`);
  }
}

export const oneLine = (text: string): string => text.trim().replace(/\s+/g, ' ');
