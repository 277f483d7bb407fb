import { Component, inject } from '@angular/core';
import { RxModel } from 'rx-frame';
import { formatWhole } from '../data/format';
import { LiveFeed } from '../data/live-feed';

@Component({
  selector: 'demo-rate-picker',
  imports: [RxModel],
  template: `
    <fieldset class="field">
      <legend>Prices a second</legend>
      <div class="segments">
        @for (rate of rates; track rate) {
          <label>
            <input type="radio" name="rate" [value]="rate" [rxModel]="feed.rate" />
            {{ rate ? formatWhole(rate) : 'Off' }}
          </label>
        }
      </div>
    </fieldset>
  `,
})
export class RatePicker {
  protected readonly feed = inject(LiveFeed);
  protected readonly rates = [0, 20, 200, 2000, 10_000];
  protected readonly formatWhole = formatWhole;
}
