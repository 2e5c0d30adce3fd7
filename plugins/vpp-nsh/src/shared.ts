/** The writes that run together get the answer to one `load`. */
export function shared<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => (loading ??= load().finally(() => (loading = undefined)));
}
