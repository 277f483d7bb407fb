import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Gives cell numbers below `cells`, in an order that is the same in every run. */
export function seededCells(cells: number): () => number {
  const random = xoroshiro128plus(1);
  return () => uniformInt(random, 0, cells - 1);
}
