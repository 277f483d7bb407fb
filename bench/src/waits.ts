import { AsyncPipe } from '@angular/common';
import { Component, signal } from '@angular/core';
import { RxPush, RxSuspense } from 'rx-frame';
import { Subject } from 'rxjs';
import { settings } from './settings';

/** The sources of the rows. One row is a widget. */
const sources = signal<Subject<string>[]>([]);

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** The steps of the experiments on waits. Each ends when its last change has been painted. */
export const waitSteps = {
  async wait(rows: number): Promise<void> {
    sources.set(Array.from({ length: rows }, () => new Subject<string>()));
    for (let frame = 0; frame < 3; frame++) await nextFrame();
  },

  /** Answers the first rows, one a frame. */
  async answer(rows: number): Promise<void> {
    for (const source of sources().slice(0, rows)) {
      source.next('answered');
      await nextFrame();
    }
    for (let frame = 0; frame < 2; frame++) await nextFrame();
  },

  fallbacks: (): number => document.querySelectorAll('bench-waits i').length,
};

@Component({
  selector: 'bench-others',
  template: '@for (each of others; track $index) {<p>{{ $index }}</p>}',
})
class Others {
  protected readonly others = Array.from({ length: Number(settings.get('others')) });
}

/** Rows that wait, each under a boundary or in an `@if`, above other elements. */
@Component({
  selector: 'bench-waits',
  imports: [AsyncPipe, Others, RxPush, RxSuspense],
  template: `
    <section>
      @for (source of sources(); track $index) {
        @if (hasBoundaries) {
          <div [rxSuspense]="wait">
            <b>Row {{ $index }}</b> {{ source | push }}
          </div>
        } @else if (source | async; as text) {
          <div>
            <b>Row {{ $index }}</b> {{ text }}
          </div>
        } @else {
          <div><i>Loading</i></div>
        }
      }
    </section>
    <bench-others />
    <ng-template #wait
      ><div><i>Loading</i></div></ng-template
    >
  `,
})
export class BenchWaits {
  protected readonly sources = sources;
  protected readonly hasBoundaries = settings.get('contender') === 'rxSuspense';
}
