import { Component, input } from '@angular/core';
import { RxBind } from 'rx-frame';
import type { Meter } from './meter';

/** A meter's counts. They go through `[rxBind]`, so that showing them causes no check. */
@Component({
  selector: 'demo-readout',
  imports: [RxBind],
  template: `
    <dl class="facts large">
      <div>
        <dt>Checks/s</dt>
        <dd [rxBind]="meter().checks$">–</dd>
      </div>
      <div>
        <dt>Writes/s</dt>
        <dd [rxBind]="meter().writes$">–</dd>
      </div>
    </dl>
  `,
})
export class Readout {
  readonly meter = input.required<Meter>();
}
