import { seededCells } from './random';

export interface FeedOrder {
  cells: number;
  perSecond: number;
  /** How many values come back to back. With 1, they are evenly spaced. */
  batch: number;
  seconds: number;
}

/** Waiting on this is finer than a timer, which would send eight values every 4 ms. */
const never = new Int32Array(new SharedArrayBuffer(4));

// Posts the number of a cell for each value. Then it posts `null`.
addEventListener(
  'message',
  ({ data: { cells, perSecond, batch, seconds } }: MessageEvent<FeedOrder>) => {
    const nextCell = seededCells(cells);
    const start = performance.now();
    for (let sent = 0; sent < perSecond * seconds; sent++) {
      const wait = start + (sent * 1000) / perSecond - performance.now();
      if (wait > 0 && sent % batch === 0) Atomics.wait(never, 0, 0, wait);
      postMessage(nextCell());
    }
    postMessage(null);
  },
);
