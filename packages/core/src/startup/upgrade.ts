import type { Schema } from '@yangcomb/yang';
import type { Upgrade } from '../plugin/hooks.ts';

/** By module name. */
export type Revisions = Readonly<Record<string, string>>;

export const revisionsOf = ({ modules }: Schema): Revisions =>
  Object.fromEntries(
    modules.filter(({ implemented }) => implemented).map(({ name, revision = '' }) => [name, revision]),
  );

/** The steps from the revisions that data was stored with to today's. A gap needs no step if the data still fits. */
export const stepsBetween = (stored: Revisions, current: Revisions, upgrades: readonly Upgrade[]): Upgrade[] =>
  upgrades
    .filter(
      ({ module, to }) => Object.hasOwn(stored, module) && (stored[module] ?? '') < to && to <= (current[module] ?? to),
    )
    .toSorted((a, b) => a.to.localeCompare(b.to));
