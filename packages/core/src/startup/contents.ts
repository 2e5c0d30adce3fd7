import type { Branch, JsonObject } from '@yangcomb/data';
import { causeOf, type Schema } from '@yangcomb/yang';
import { fromDocument, type Decoded } from '../commit/documents.ts';
import type { Saving, Store } from '../host/store.ts';
import type { Binding } from '../names/naming-context.ts';
import type { Upgrade } from '../plugin/hooks.ts';
import { revisionsOf, stepsBetween, type Revisions } from './upgrade.ts';

/** What a store holds, brought to today's modules. */
export interface Contents {
  readonly running: Decoded;
  readonly checkpoint: Decoded | undefined;
  readonly startup: JsonObject | undefined;
  readonly journal: ReadonlyMap<number, Branch>;
  readonly names: readonly Binding[];
  /** Why upgrade steps have failed. Whoever discards the configuration need not care. */
  readonly failures: readonly string[];
  /** Brings the store itself to today's modules. */
  readonly upgrade: Saving;
}

/** Changes nothing on disk. */
export function openContents(store: Store, schema: Schema, upgrades: readonly Upgrade[]): Contents {
  const stored = store.open();
  const revisions = revisionsOf(schema);
  const steps = stepsBetween(JSON.parse(store.note('revisions') ?? '{}') as Revisions, revisions, upgrades);
  const failures: string[] = [];
  function upgraded(document: JsonObject, failed = failures): JsonObject {
    for (const step of steps) {
      try {
        step.upgrade(document);
      } catch (error) {
        failed.push(`the step to ${step.module}@${step.to} failed: ${causeOf(error)}`);
        break;
      }
    }
    return document;
  }

  const startupText = store.note('startup');
  const startup = startupText === undefined ? undefined : upgraded(JSON.parse(startupText) as JsonObject);
  const startupNote = startup && failures.length === 0 ? { startup: JSON.stringify(startup) } : {};
  const running = fromDocument(upgraded(stored.running), schema);
  return {
    running,
    checkpoint: stored.checkpoint && fromDocument(upgraded(stored.checkpoint), schema),
    startup,
    journal: new Map([...stored.journal].map(([id, entry]) => [id, fromDocument(upgraded(entry, []), schema).tree])),
    names: stored.names,
    failures,
    upgrade: {
      rewrite: running.tree,
      isUpgrade: steps.length > 0,
      notes: { revisions: JSON.stringify(revisions), ...startupNote },
    },
  };
}
