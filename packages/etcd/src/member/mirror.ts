import type { ChildPath, RpcError } from '@yangcomb/data';
import { decodeText, type Schema } from '@yangcomb/yang';
import { idOf, type Change } from '../client/connection.ts';
import type { Update } from '../client/follow.ts';
import { invalid, parsePath } from '../paths.ts';
import { decodeValue } from '../values.ts';
import { Overlay, type Patch } from './overlay.ts';
import { publicReason } from './reason.ts';

interface Known extends Change {
  readonly value: Buffer;
  readonly patch?: Patch;
}

/** An agent's keys as etcd has them. Each is decoded once, when it changes. */
export class Mirror {
  readonly overlay: Overlay;
  /** By id: the paths at which a key has changed. It is for the reader to clear. */
  readonly touched = new Map<string, ChildPath>();
  private readonly keys = new Map<string, Known>();
  private readonly faults = new Map<string, RpcError>();

  /** A later prefix overrides an earlier one. */
  constructor(
    private readonly prefixes: readonly string[],
    private readonly schema: Schema,
  ) {
    this.overlay = new Overlay(schema);
  }

  get isEmpty(): boolean {
    return this.keys.size === 0;
  }

  /** Returns whether anything is different. */
  update({ changes, isWhole }: Update): boolean {
    const differences = [...changes, ...(isWhole ? this.missingFrom(changes) : [])].filter(
      (change) => !change.value || !this.keys.get(idOf(change))?.value.equals(change.value),
    );
    for (const change of differences) {
      this.forget(idOf(change));
      if (change.value) this.learn({ key: change.key, value: change.value });
    }
    return differences.length > 0;
  }

  /** Throws if a key is bad by itself, or names the same path as another of its layer. */
  check(): void {
    const [first, ...related] = this.faults.values();
    if (first) throw first.with({ related });
    for (const path of this.touched.values()) {
      const keys = new Map<number, string>();
      for (const { layer, key } of this.overlay.at(path)) {
        const twin = keys.get(layer);
        if (twin !== undefined) throw invalid(`${twin} and ${key} name the same data`);
        keys.set(layer, key);
      }
    }
  }

  private missingFrom(all: readonly Change[]): Change[] {
    const ids = new Set(all.map(idOf));
    return [...this.keys].flatMap(([id, { key }]) => (ids.has(id) ? [] : { key }));
  }

  private forget(id: string): void {
    const patch = this.keys.get(id)?.patch;
    this.keys.delete(id);
    this.faults.delete(id);
    if (!patch) return;
    this.overlay.delete(patch);
    this.touched.set(patch.path.id, patch.path);
  }

  private learn(known: Known): void {
    const id = idOf(known);
    try {
      const patch = this.decode(known);
      this.keys.set(id, { ...known, patch });
      this.overlay.add(patch);
      this.touched.set(patch.path.id, patch.path);
    } catch (error) {
      this.keys.set(id, known);
      this.faults.set(id, invalid(`${known.key.toString()}: ${publicReason(error)}`));
    }
  }

  private decode(known: Known): Patch {
    const key = decodeText(known.key);
    const layer = this.prefixes.findIndex((prefix) => key.startsWith(prefix));
    const path = parsePath(key.slice(this.prefixes[layer]?.length), this.schema);
    return { key, layer, path, edit: decodeValue(known.value, path) };
  }
}
