import { View } from '@yangcomb/data';
import type { Running } from '../commit/running.ts';
import { Subject, subjectsBelow } from '../write/subject.ts';
import type { Writer, Writers } from '../write/writers.ts';

/** The journal has only the keys of an instance's ancestors, and a writer may not expect that of a value. */
function fingerprintsOf(subject: Subject): string[] {
  try {
    return [subject.writer.customizer.fingerprint?.(subject.value, subject.context) ?? []].flat();
  } catch {
    return [];
  }
}

/** Tells our leftovers from what somebody else made. It must be asked about parents before their children. */
export class Ownership {
  private readonly claimed = new Set<string>();
  /** Instances that the journal names, and that are other objects than it means. */
  private readonly namesakes = new Set<string>();
  private readonly fingerprints = new Map<Writer, Set<string>>();
  private readonly journal: readonly View[];

  constructor(
    private readonly running: Running,
    private readonly writers: Writers,
  ) {
    this.journal = [...running.journal.values()].map((tree) => new View(tree));
  }

  claims(found: Subject): boolean {
    const { path, writer } = found;
    const [fingerprint] = fingerprintsOf(found);
    const isOurs =
      path.steps.some(({ id }) => this.claimed.has(id)) ||
      (fingerprint !== undefined && this.fingerprintsFor(writer).has(fingerprint)) ||
      this.isJournalled(found, fingerprint);
    if (isOurs && !writer.customizer.isShared) this.claimed.add(path.id);
    return isOurs;
  }

  /** A fingerprint that is ours has been recognised by now, so the path counts only if neither side has one. */
  private isJournalled({ path, writer }: Subject, fingerprint: string | undefined): boolean {
    if (path.steps.some(({ id }) => this.namesakes.has(id))) return false;
    const meant = this.journal
      .filter(({ tree }) => path.find(tree) !== undefined)
      .map((view) => new Subject(this.writers, writer, view.stored(path)));
    if (fingerprint === undefined && meant.some((each) => fingerprintsOf(each).length === 0)) return true;
    if (meant.length > 0) this.namesakes.add(path.id);
    return false;
  }

  private fingerprintsFor(writer: Writer): Set<string> {
    let fingerprints = this.fingerprints.get(writer);
    if (!fingerprints) {
      const views = [new View(this.running.tree), ...this.journal];
      const ours = views.flatMap(({ root }) => subjectsBelow(root, this.writers));
      fingerprints = new Set(ours.filter((each) => each.writer === writer).flatMap(fingerprintsOf));
      this.fingerprints.set(writer, fingerprints);
    }
    return fingerprints;
  }
}
