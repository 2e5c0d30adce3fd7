import { patternMeter } from '../meter.ts';
import type { CharacterTest, Term } from './pattern-syntax.ts';

/** How many positions and transitions an automaton remembers before it starts afresh. */
const memory = 20_000;

const stepsPerTest = 10;

/** A place in the pattern. One without a test leads on without taking a character. */
interface Position {
  readonly id: number;
  readonly test: CharacterTest | undefined;
  readonly next: Position[];
}

/** All the positions that a text can have reached. */
interface State {
  readonly positions: readonly Position[];
  readonly transitions: Map<string, State>;
}

/** Thompson's construction, with deterministic states made as texts reach them: it never backtracks. */
export class Automaton {
  private count = 0;
  private readonly end = this.position([]);
  private readonly start: State;
  private readonly states = new Map<string, State>();
  private remembered = 0;

  constructor(term: Term) {
    this.start = this.stateAt([this.build(term, this.end)]);
  }

  matches(text: string): boolean {
    let state = this.start;
    for (const character of text) state = state.transitions.get(character) ?? this.follow(state, character);
    return state.positions.includes(this.end);
  }

  private follow(from: State, character: string): State {
    patternMeter.spend(from.positions.length);
    if (++this.remembered > memory) this.forget();
    // The copies of a repetition share their test, which is slow.
    const verdicts = new Map<CharacterTest | undefined, boolean>();
    const entries: Position[] = [];
    for (const { test, next } of from.positions) {
      if (!verdicts.has(test)) {
        patternMeter.spend(stepsPerTest);
        verdicts.set(test, test?.(character) ?? false);
      }
      if (verdicts.get(test)) entries.push(...next);
    }
    const to = this.stateAt(entries);
    from.transitions.set(character, to);
    return to;
  }

  private forget(): void {
    this.start.transitions.clear();
    for (const state of this.states.values()) state.transitions.clear();
    this.states.clear();
    this.remembered = 0;
  }

  private stateAt(entries: readonly Position[]): State {
    const reached = new Set(entries);
    for (const { test, next } of reached) if (!test) for (const position of next) reached.add(position);
    patternMeter.spend(reached.size);
    const positions = [...reached].filter((position) => position.test ?? position === this.end);
    const key = Uint32Array.from(positions, ({ id }) => id)
      .sort()
      .join();
    let state = this.states.get(key);
    if (!state) {
      this.states.set(key, (state = { positions, transitions: new Map() }));
      this.remembered += positions.length;
    }
    return state;
  }

  private position(next: Position[], test?: CharacterTest): Position {
    patternMeter.spend(1);
    return { id: this.count++, test, next };
  }

  /** The position from which a match of `term` leads to `next`. */
  private build(term: Term, next: Position): Position {
    switch (term.kind) {
      case 'character':
        return this.position([next], term.test);
      case 'sequence':
        return term.terms.reduceRight((rest, part) => this.build(part, rest), next);
      case 'alternatives':
        return this.position(term.terms.map((branch) => this.build(branch, next)));
      case 'repetition':
        return this.repeat(term.term, term.min, term.max, next);
    }
  }

  private repeat(term: Term, min: number, max: number, next: Position): Position {
    let entry = this.position([next]);
    if (max === Infinity) entry.next.push(this.build(term, entry));
    // Each optional copy leads straight to the exit, so `{1,4096}` keeps two positions alive and not 4096.
    else for (let copies = min; copies < max; copies++) entry = this.position([this.build(term, entry), next]);
    for (let copies = 0; copies < min; copies++) entry = this.build(term, entry);
    return entry;
  }
}
