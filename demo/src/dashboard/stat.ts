import { Component, input } from '@angular/core';
import { RxBind, useInput } from 'rx-frame';
import { map, scan, type Observable } from 'rxjs';
import { formatWhole } from '../data/format';

const POINTS = 40;

/** A live number over its recent history. After its first render, no view is checked for it. */
@Component({
  selector: 'demo-stat',
  imports: [RxBind],
  template: `
    <p><strong [rxBind]="text$"></strong> {{ unit() }}</p>
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      <polygon [rxBind]="{ 'attr.points': area$ }" />
    </svg>
  `,
  styles: `
    :host {
      display: block;
    }
    p {
      color: var(--muted);
    }
    strong {
      color: var(--text);
      font-size: 1.875rem;
      font-weight: 650;
      line-height: 1;
      letter-spacing: -0.03em;
    }
    svg {
      display: block;
      width: 100%;
      height: 3rem;
      margin-top: 0.5rem;
      border-radius: 0 0 0.375rem 0.375rem;
    }
    polygon {
      fill: var(--chart, var(--accent));
      fill-opacity: 0.14;
      stroke: var(--chart, var(--accent));
      stroke-width: 2;
      stroke-linejoin: round;
      vector-effect: non-scaling-stroke;
    }
  `,
})
export class Stat {
  readonly value = input.required<Observable<number>>();
  readonly unit = input.required<string>();
  /** The top of the chart. */
  readonly max = input.required<number>();

  readonly #value$ = useInput(this.value);

  protected readonly text$ = this.#value$.pipe(map(formatWhole));
  protected readonly area$ = this.#value$.pipe(
    scan((history, value) => [...history, value].slice(-POINTS), [] as number[]),
    map((history) => area(history, this.max())),
  );
}

/** The corners of the area under `values`. Its sides and floor lie outside the picture. */
function area(values: number[], max: number): string {
  const heights = values.map((value) => (96 - 92 * Math.min(1, value / max)).toFixed(1));
  const step = 100 / Math.max(1, values.length - 1);
  const line = heights.map((y, i) => `${(i * step).toFixed(1)},${y}`).join(' ');
  return `-5,110 -5,${heights[0]} ${line} 105,${heights.at(-1)} 105,110`;
}
