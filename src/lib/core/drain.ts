/** Empties a set, and gives what it had. Clearing allocates, so an empty one is left alone. */
export function drain<T>(set: Set<T>): T[] {
  if (!set.size) return [];
  const items = [...set];
  set.clear();
  return items;
}
