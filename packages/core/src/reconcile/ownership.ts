import { View } from '@yangcomb/data';
import type { Running } from '../commit/running.ts';
import { subjectsBelow, type Subject } from '../write/subject.ts';
import type { Writer, Writers } from '../write/writers.ts';

/** The journal has only the keys of an instance's ancestors, and a writer may not expect that of a value. */
function fingerprintOf(subject: Subject): string | undefined {
  try {
    return subject.writer.customizer.fingerprint?.(subject.value, subject.context);
  } catch {
    return undefined;
  }
}

/** Tells our leftovers from what somebody else made. It must be asked about parents before their children. */
export class Ownership {
  private readonly claimed = new Set<string>();
  private readonly fingerprints = new Map<Writer, Set<string | undefined>>();

  constructor(
    private readonly running: Running,
    private readonly writers: Writers,
  ) {}

  claims(subject: Subject): boolean {
    const { path } = subject;
    const isOurs =
      path.steps.some(({ id }) => this.claimed.has(id)) ||
      [...this.running.journal.values()].some((tree) => path.find(tree) !== undefined) ||
      this.isRecognised(subject);
    if (isOurs) this.claimed.add(path.id);
    return isOurs;
  }

  private isRecognised(subject: Subject): boolean {
    const fingerprint = fingerprintOf(subject);
    if (fingerprint === undefined) return false;

    const { writer } = subject;
    if (!this.fingerprints.has(writer)) {
      const trees = [this.running.tree, ...this.running.journal.values()];
      const ours = trees.flatMap((tree) => subjectsBelow(new View(tree).root, this.writers));
      this.fingerprints.set(writer, new Set(ours.filter((each) => each.writer === writer).map(fingerprintOf)));
    }
    return this.fingerprints.get(writer)?.has(fingerprint) ?? false;
  }
}
