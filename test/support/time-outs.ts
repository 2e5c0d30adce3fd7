// A time-out that is short enough for a test would also strike by itself on a busy machine. So the agent gets a long
// one, by which its timers can be told from all others, and the test lets those run out.
import { setTimeout as sleep } from 'node:timers/promises';

export const timeoutMs = 123_456;

const callbacks = new Map();
const rounds = new Set();
const { setTimeout, clearTimeout } = globalThis;

globalThis.setTimeout = (callback, delay, ...args) => {
  const timer = setTimeout(callback, delay, ...args);
  if (delay === timeoutMs) callbacks.set(timer, callback);
  return timer;
};

globalThis.clearTimeout = (timer) => {
  callbacks.delete(timer);
  clearTimeout(timer);
};

/** Lets the requests that are still waiting time out. A further round does the same to those of the undo. */
export function timeOut(count) {
  const done = (async () => {
    for (let round = 0; round < count; round++) {
      await sleep(5);
      for (const callback of [...callbacks.values()]) callback();
    }
  })().finally(() => rounds.delete(done));
  rounds.add(done);
  return done;
}

export const timeOutsOver = () => Promise.all(rounds);
