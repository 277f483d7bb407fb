import { Component, input } from '@angular/core';
import { NgConduit, RxBind, RxModel, RxPace, RxPush } from 'rx-frame';
import { map, mergeMap, startWith, Subject, type Observable } from 'rxjs';
import { Card } from '../ui/card';
import { LiveBoard } from './live-board';

/** Milliseconds from an event until the frame that follows it has been painted. */
function untilPaint({ timeStamp }: Event): Promise<number> {
  return new Promise((resolve) =>
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))),
  );
}

@Component({
  selector: 'demo-pace-trial',
  imports: [RxBind, RxModel, RxPace, RxPush, Card, LiveBoard],
  template: `
    <demo-card heading="Feel the difference" uses="rxPace">
      <div class="controls">
        <fieldset class="field">
          <legend>A board of 2,000 cells</legend>
          <div class="segments">
            @for (name of modes; track name) {
              <label
                ><input type="radio" name="board" [value]="name" [rxModel]="mode" />
                {{ name }}</label
              >
            }
          </div>
        </fieldset>
        <div class="field">
          <label for="trial">Type here</label>
          <input id="trial" type="text" autocomplete="off" (keydown)="keys.next($event)" />
        </div>
        <dl class="facts large">
          <div>
            <dt>The last key waited</dt>
            <dd [rxBind]="wait$"></dd>
          </div>
        </dl>
      </div>
      @switch (mode | push) {
        @case ('Every frame') {
          <demo-live-board [prices]="prices()" />
        }
        @case ('With rxPace') {
          <demo-live-board rxPace="10" [prices]="prices()" />
        }
      }
    </demo-card>
  `,
  styles: `
    .controls {
      display: flex;
      flex-wrap: wrap;
      gap: 0.75rem 1.5rem;
      align-items: end;
    }
    .segments {
      flex-wrap: wrap;
    }
    div.field {
      flex: 1 1 10rem;
    }
    dl {
      grid-template-columns: 8rem;
      white-space: nowrap;
    }
  `,
})
export class PaceTrial {
  readonly prices = input.required<Observable<number>[]>();

  protected readonly modes = ['Hidden', 'Every frame', 'With rxPace'];
  protected readonly mode = new NgConduit(this.modes[0]);
  protected readonly keys = new Subject<KeyboardEvent>();
  protected readonly wait$ = this.keys.pipe(
    mergeMap(untilPaint),
    map((wait) => `${Math.round(wait)} ms`),
    startWith('–'),
  );
}
