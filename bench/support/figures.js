export const range = (length) => Array.from({ length }, (_, index) => index);

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export async function inTurn(items, action) {
  const results = [];
  for (const item of items) results.push(await action(item));
  return results;
}

/** Of each figure that `measure` returns. */
export async function medians(runs, measure) {
  const results = await inTurn(range(runs), measure);
  return Object.fromEntries(Object.keys(results[0]).map((name) => [name, median(results.map((each) => each[name]))]));
}

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

const numbers = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export function report(work, value, unit, { atMost, atLeast } = {}) {
  const show = (number) => `${numbers.format(number)} ${unit}`.trim();
  const limit = atMost ?? atLeast;
  const verdict = value > atMost || value < atLeast ? 'MISSED' : 'met';
  const goal = limit === undefined ? '' : `${verdict}: at ${atMost === undefined ? 'least' : 'most'} ${show(limit)}`;
  console.log(`${work.padEnd(64)} ${show(value).padStart(12)}  ${goal}`.trimEnd());
}
