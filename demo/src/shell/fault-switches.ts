import { Component, inject } from '@angular/core';
import { RxModel } from 'rx-frame';
import { Faults } from '../data/faults';

@Component({
  selector: 'demo-fault-switches',
  imports: [RxModel],
  template: `
    <fieldset>
      <legend class="overline">Make the server</legend>
      @for (fault of switches; track fault.name) {
        <label>
          <input type="checkbox" role="switch" [rxModel]="fault.model" />
          <span>
            {{ fault.name }} <small>{{ fault.effect }}</small>
          </span>
        </label>
      }
    </fieldset>
  `,
  styles: `
    fieldset {
      display: flex;
      flex-wrap: wrap;
      gap: 0.75rem 1rem;
    }
    label {
      display: flex;
      gap: 0.625rem;
      align-items: center;
      font-weight: 500;
      cursor: pointer;
    }
    small {
      display: block;
      font-weight: 400;
    }
    @media (width < 52rem) {
      fieldset {
        column-gap: 0.75rem;
      }
      label {
        gap: 0.375rem;
      }
      small {
        display: none;
      }
    }
  `,
})
export class FaultSwitches {
  readonly #faults = inject(Faults);

  protected readonly switches = [
    { name: 'Slow', effect: 'Answers take 1.5 s', model: this.#faults.slow },
    { name: 'Failing', effect: 'Requests get a 500', model: this.#faults.failing },
    { name: 'Disconnected', effect: 'The live stream is cut', model: this.#faults.disconnected },
  ];
}
