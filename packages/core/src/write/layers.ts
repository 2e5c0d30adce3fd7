/**
 * Sorts items into layers, so that all that an item depends on is in earlier ones. Within a layer they keep their
 * order. `dependenciesOf` returns only members of `items`.
 */
export function layers<T>(
  items: readonly T[],
  dependenciesOf: (item: T) => readonly T[],
  cycleError: (cycle: T[]) => Error,
): T[][] {
  const waiting = new Map<T, number>();
  const dependants = new Map<T, T[]>();
  for (const item of items) {
    const dependencies = dependenciesOf(item);
    if (dependencies.length > 0) waiting.set(item, dependencies.length);
    for (const dependency of dependencies) {
      const others = dependants.get(dependency);
      if (others) others.push(item);
      else dependants.set(dependency, [item]);
    }
  }

  const isReleased = (item: T): boolean => {
    const count = (waiting.get(item) ?? 0) - 1;
    if (count === 0) waiting.delete(item);
    else waiting.set(item, count);
    return count === 0;
  };
  const result: T[][] = [];
  for (let layer = items.filter((item) => !waiting.has(item)); layer.length > 0;) {
    result.push(layer);
    layer = layer.flatMap((item) => dependants.get(item)?.filter(isReleased) ?? []);
  }
  if (waiting.size > 0) throw cycleError(findCycle(waiting, dependenciesOf));
  return result;
}

/** Each item that still waits does so for another, so following them must come round. */
function findCycle<T>(waiting: ReadonlyMap<T, number>, dependenciesOf: (item: T) => readonly T[]): T[] {
  const trail = new Set<T>();
  let item = waiting.keys().next().value as T;
  while (!trail.has(item)) {
    trail.add(item);
    item = dependenciesOf(item).find((dependency) => waiting.has(dependency)) as T;
  }
  const visited = [...trail];
  return [...visited.slice(visited.indexOf(item)), item];
}
