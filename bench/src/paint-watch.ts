/** Milliseconds from each key's press, and from each visible value's emission, until its paint. */
export const waits = { keys: [] as number[], values: [] as number[] };

/** How many of the first cells are watched. They are on screen. */
const WATCHED = 80;
const emitted = new Map<number, number>();
let isWatching = false;
let unpainted: (() => void)[] = [];
let probe: HTMLElement;

/** Notes when a cell got the oldest value that it has yet to show. */
export function noteEmission(cell: number): void {
  if (isWatching && cell < WATCHED && !emitted.has(cell)) emitted.set(cell, performance.now());
}

/** Puts the focus in a new field, and begins to measure. */
export function watchPaints(): void {
  isWatching = true;
  probe = document.body.appendChild(document.createElement('hr'));
  // The observer is called in the frame that has the change, and its message comes after the paint.
  // A frame callback would miss a change that is made in another.
  const { port1, port2 } = new MessageChannel();
  const painting: (() => void)[][] = [];
  port1.onmessage = () => painting.shift()!.forEach((note) => note());
  new ResizeObserver(() => {
    painting.push(unpainted);
    unpainted = [];
    port2.postMessage(0);
  }).observe(probe);

  const field = document.body.appendChild(document.createElement('input'));
  // The stamp is the browser's, from before the key had to wait for the main thread.
  field.onkeydown = ({ timeStamp }) => untilPaint(timeStamp, waits.keys);
  field.focus();

  [...document.querySelectorAll('span')].slice(0, WATCHED).forEach((span, cell) => {
    new MutationObserver(() => {
      if (emitted.has(cell)) untilPaint(emitted.get(cell)!, waits.values);
      emitted.delete(cell);
    }).observe(span, { characterData: true, childList: true, subtree: true });
  });
}

function untilPaint(since: number, list: number[]): void {
  if (!unpainted.length) probe.toggleAttribute('data-wide');
  unpainted.push(() => list.push(performance.now() - since));
}
