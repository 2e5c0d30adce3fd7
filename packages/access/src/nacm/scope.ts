import type { InstancePath } from '@yangcomb/data';
import { valueText, type Schema, type SchemaNode, type Value } from '@yangcomb/yang';
import { isProtected, type Access, type Policy, type Rule } from './policy.ts';

/**
 * A place in the data tree, with the rules that can still match there or below. The entries of a list that the same
 * rules match share one, so each verdict is worked out once, however long the list.
 */
export class Scope {
  private readonly children = new Map<SchemaNode, Map<string, Scope>>();
  private readonly own = new Map<Access, boolean>();
  private readonly whole = new Map<Access, boolean>();

  private constructor(
    private readonly node: SchemaNode | Schema,
    private readonly depth: number,
    private readonly rules: readonly Rule[],
    private readonly policy: Policy,
  ) {}

  static root(schema: Schema, policy: Policy): Scope {
    return new Scope(
      schema,
      0,
      policy.rules.filter(({ steps }) => steps),
      policy,
    );
  }

  enter(node: SchemaNode, values: readonly Value[] = []): Scope {
    const { depth } = this;
    const matches = this.rules.map(({ steps }) => {
      const step = steps?.[depth];
      return (
        !step ||
        (step.node === node && step.keys.every((key, index) => key === undefined || key === textOf(values[index])))
      );
    });
    const variants = this.children.get(node) ?? new Map<string, Scope>();
    const variant = matches.join();
    const scope =
      variants.get(variant) ??
      new Scope(
        node,
        depth + 1,
        this.rules.filter((_, index) => matches[index]),
        this.policy,
      );
    this.children.set(node, variants.set(variant, scope));
    return scope;
  }

  /** From the root. */
  at(path: InstancePath): Scope {
    return path.isChild() ? this.at(path.parent).enter(path.node, path.keys) : this;
  }

  /** RFC 8341 3.4.5, steps 6 to 13. */
  permits(access: Access): boolean {
    return remembered(this.own, access, () => {
      const { node, depth, policy } = this;
      if (node.kind === 'root') return true;
      const rule = this.rules.find((each) => !each.steps?.[depth] && each.concerns(node.module.name, access));
      return rule?.permits ?? (!isProtected(node, access) && policy.permitsByDefault(access));
    });
  }

  /** An entry cannot be shown without its keys. */
  get isReadable(): boolean {
    const keys = this.node.kind === 'list' ? this.node.keys : [];
    return this.permits('read') && keys.every((key) => this.enter(key).permits('read'));
  }

  /** Whether it is permitted here and everywhere below, whatever the data. */
  permitsAll(access: Access): boolean {
    return remembered(this.whole, access, () => {
      const { node, depth } = this;
      // A rule with keys may deny one entry. If it permits one, the others are judged without it, and it no worse.
      const mayDenyEntry = ({ permits, accesses, steps = [] }: Rule): boolean =>
        !permits &&
        accesses.includes(access) &&
        steps.slice(depth).some(({ keys }) => keys.some((key) => key !== undefined));
      const children = 'dataChildren' in node ? node.dataChildren : [];
      return (
        this.permits(access) &&
        !this.rules.some(mayDenyEntry) &&
        children.every((child) => this.enter(child).permitsAll(access))
      );
    });
  }
}

const textOf = (value: Value | undefined): string | undefined => (value === undefined ? undefined : valueText(value));

function remembered(verdicts: Map<Access, boolean>, access: Access, decide: () => boolean): boolean {
  const verdict = verdicts.get(access) ?? decide();
  verdicts.set(access, verdict);
  return verdict;
}
