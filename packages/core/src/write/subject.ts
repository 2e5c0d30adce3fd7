import {
  AnyContent,
  Branch,
  targetOf,
  type ChildPath,
  type Cursor,
  type InstancePath,
  type Item,
} from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import { bind } from '../model/bind.ts';
import { ConfigContext } from '../model/context.ts';
import type { Mapping } from '../model/mapping.ts';
import { without } from '../model/without.ts';
import { failureAt } from '../registry.ts';
import type { Writer, Writers } from './writers.ts';

/** An instance that a writer writes, in the old tree or in the new. */
export class Subject {
  private bound: unknown;

  constructor(
    readonly writers: Writers,
    readonly writer: Writer,
    readonly cursor: Cursor,
  ) {}

  get path(): ChildPath {
    return this.cursor.path as ChildPath;
  }

  get value(): unknown {
    return (this.bound ??= bind(this.cursor, this.writer.mapping));
  }

  get context(): ConfigContext {
    return new ConfigContext(this.writers.mappings, this.cursor.view, this.path);
  }

  /** The instance without the descendants that have writers of their own. */
  get ownItem(): Item {
    const item = this.cursor.item as Item;
    return item instanceof Branch ? without(item, this.writers, []) : item;
  }

  /** The writers' instances that this one refers to or declares, whether they exist or not. */
  targets(): ChildPath[] {
    const { writers, writer } = this;
    const paths = writers
      .referencesOf(writer)
      .flatMap((node) => this.instancesOf(node).map((leaf) => targetOf(leaf)?.path));
    // The tree itself already orders ancestors and descendants.
    const isApart = (path: ChildPath | undefined): path is ChildPath =>
      path !== undefined && !path.contains(this.path) && !this.path.contains(path);
    const instances = paths.concat(this.declaredTargets()).map((path) => path && writers.instanceAround(path));
    // The copy has no spare room, and it is kept for as long as the instance is.
    return instances.filter(isApart).slice();
  }

  /** Whether the writer would see no difference. A default and the same value, set, are none. */
  isSameAs(other: Subject): boolean {
    const same = (a: Cursor, b: Cursor | undefined, { members }: Mapping): boolean => {
      if (a.item === b?.item) return true;
      if (a.item instanceof AnyContent) return b?.item instanceof AnyContent && a.item.text === b.item.text;
      if (!b || !(a.item instanceof Branch)) return false;
      return members.every(([, member]) => {
        if (this.writers.ownerOf(member.node) !== this.writer) return true;
        const [own, others] = [a.children(member.node), b.children(member.node)];
        return own.length === others.length && own.every((child, index) => same(child, others[index], member));
      });
    };
    return same(this.cursor, other.cursor, this.writer.mapping);
  }

  private declaredTargets(): (InstancePath | undefined)[] {
    try {
      const instances = this.writer.customizer.dependsOn?.(this.value, this.context) ?? [];
      return instances.map((instance) => this.writers.mappings.pathOf(instance));
    } catch (error) {
      throw failureAt(this.path, error, 'tell what it depends on');
    }
  }

  private instancesOf(node: DataNode): readonly Cursor[] {
    if (node === this.cursor.schema) return [this.cursor];
    const parents = this.instancesOf(node.dataParent as DataNode);
    if (parents.length > 1) return parents.flatMap((parent) => parent.children(node));
    return parents[0]?.children(node) ?? parents;
  }
}

/** The writers' instances that are stored below `parent`, at any depth. */
export function subjectsBelow(parent: Cursor, writers: Writers, found: Subject[] = []): Subject[] {
  if (!(parent.item instanceof Branch)) return found;
  const branch = parent.item;
  branch.forEach((node) => {
    if (!writers.hasAtOrBelow(node)) return;
    const writer = writers.at(node);
    const entries = branch.entries(node)?.map((item, key) => parent.below(node, key, item));
    for (const child of entries ?? [parent.below(node, undefined, branch.item(node))]) {
      if (writer) found.push(new Subject(writers, writer, child));
      if (writers.hasBelow(node)) subjectsBelow(child, writers, found);
    }
  });
  return found;
}
