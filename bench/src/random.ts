/** Gives cell numbers below `cells`, in an order that is the same in every run. */
export function seededCells(cells: number): () => number {
  let state = 2463534242;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % cells;
  };
}
