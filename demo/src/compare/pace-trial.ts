import { Component, input } from '@angular/core';
import { NgConduit, RxBind, RxModel, RxPace, RxPush } from 'rx-frame';
import { bufferTime, defer, map, repeat, timer, type Observable } from 'rxjs';
import { Card } from '../ui/card';
import { LiveBoard } from './live-board';

/** Milliseconds between two probes of the main thread. */
const PROBE = 20;

/** How late a timer is, which is how long a key would have waited for the main thread. */
const lateness$ = defer(() => {
  const due = performance.now() + PROBE;
  return timer(PROBE).pipe(map(() => Math.max(0, performance.now() - due)));
}).pipe(repeat());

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
          <input id="trial" type="text" autocomplete="off" />
        </div>
        <dl class="facts large">
          <div>
            <dt>A key waits</dt>
            <dd [rxBind]="wait$">–</dd>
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
      grid-template-columns: 7rem;
    }
  `,
})
export class PaceTrial {
  readonly prices = input.required<Observable<string>[]>();

  protected readonly modes = ['Hidden', 'Every frame', 'With rxPace'];
  protected readonly mode = new NgConduit(this.modes[0]);
  protected readonly wait$ = lateness$.pipe(
    bufferTime(500),
    map((waits) => waits.reduce((sum, wait) => sum + wait, 0) / Math.max(1, waits.length)),
    map((mean) => `${mean.toFixed(1)} ms`),
  );
}
