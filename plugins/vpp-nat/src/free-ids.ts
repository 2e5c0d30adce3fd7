/** Gives out the numbers from `first` on that are not `taken`, for what VPP has without an id. */
export function freeIds(taken: ReadonlySet<number>, first: number): () => number {
  let next = first;
  return () => {
    while (taken.has(next)) next++;
    return next++;
  };
}
