/** Several RFC 7951 documents as one. No two may have the same entry. */
export function joined(...parts) {
  if (Array.isArray(parts[0])) return parts.flat();
  if (typeof parts[0] !== 'object') return parts.at(-1);
  const names = new Set(parts.flatMap(Object.keys));
  return Object.fromEntries(
    [...names].map((name) => [name, joined(...parts.map((part) => part[name]).filter((each) => each !== undefined))]),
  );
}
