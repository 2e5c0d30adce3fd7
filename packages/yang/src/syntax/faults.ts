import { resolve } from 'node:path';
import { YangError, type Location } from './statement.ts';

/** A cycle or a limit. To go on would only meet it again, at a cost that has no bound. */
export class FatalError extends YangError {}

/** Something of the name `missing` is not there, which is no news if an earlier fault has removed it. */
export class MissingError extends YangError {
  constructor(
    readonly missing: string,
    reason: string,
    location: Location,
  ) {
    super(reason, location);
  }
}

export const faultAt = (location: Location, reason: string, missing?: string): YangError =>
  missing === undefined ? new YangError(reason, location) : new MissingError(missing, reason, location);

/** The first of some faults, with the rest as its `others`. */
export const together = ([first, ...others]: readonly YangError[]): YangError =>
  new YangError(first?.reason ?? '', first?.location, others);

const fileOf = ({ location }: YangError): string => (location ? resolve(location.file) : '');

/** Collects the faults of one compilation, each once, however many nodes run into it. */
export class Faults {
  private readonly found = new Map<string, YangError>();
  private readonly culprits = new Set<Location>();
  private readonly lost = new Set<string>();

  get isEmpty(): boolean {
    return this.found.size === 0;
  }

  add(error: YangError): void {
    if (error instanceof MissingError && (this.lost.has(error.missing) || this.lost.has('*'))) return;
    if (error.location && this.culprits.has(error.location)) return;
    if (error.location) this.culprits.add(error.location);
    for (const each of [error, ...error.others]) {
      this.found.set(`${fileOf(each)}:${each.location?.line ?? 0}:${each.reason}`, each);
    }
  }

  /** Undefined after a fault. `lost` names what will then be missing, or with `*`, that anything may be. */
  attempt<T>(action: () => T, lost: () => readonly string[] = () => []): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof YangError) || error instanceof FatalError) throw error;
      this.add(error);
      for (const name of lost()) this.lost.add(name);
      return undefined;
    }
  }

  /** The results for those items that have no fault. */
  map<Item, T>(items: readonly Item[], action: (item: Item) => T | undefined): T[] {
    return items.map((item) => this.attempt(() => action(item))).filter((result) => result !== undefined);
  }

  /** What `action` returns, unless there was a fault. Then it throws them all, by file and line. */
  settle<T>(action: () => T): T {
    try {
      const result = action();
      if (this.isEmpty) return result;
    } catch (error) {
      if (!(error instanceof YangError)) throw error;
      this.add(error);
    }
    const lineOf = ({ location }: YangError): number => location?.line ?? 0;
    throw together(
      [...this.found.values()].sort((a, b) => fileOf(a).localeCompare(fileOf(b)) || lineOf(a) - lineOf(b)),
    );
  }
}
