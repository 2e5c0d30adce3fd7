// Long work on the one thread must leave health checks and keep-alives answered.
import { setTimeout } from 'node:timers/promises';

/** It yields wherever it may be interrupted. */
export type Work<Result> = Generator<undefined, Result, undefined>;

const sliceMs = 100;
/** Time for several turns of the event loop, as a new connection needs. */
const pauseMs = 2;

/** When `pauseIfDue` was first called in this turn of the event loop. */
let turnStart: number | undefined;

/** A pause if this turn has been long. Short work never waits. */
export function pauseIfDue(): Promise<void> | undefined {
  if (turnStart !== undefined) return performance.now() - turnStart > sliceMs ? setTimeout(pauseMs) : undefined;
  turnStart = performance.now();
  setImmediate(() => (turnStart = undefined));
  return undefined;
}

export async function withPauses<Result>(work: Work<Result>): Promise<Result> {
  for (;;) {
    const pause = pauseIfDue();
    if (pause) await pause;
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
