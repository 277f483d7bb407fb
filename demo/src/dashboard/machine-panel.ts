import { DecimalPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { bindEffect, loadable, RxLet, RxSuspense } from 'rx-frame';
import { Api } from '../data/api';
import { Faults } from '../data/faults';

@Component({
  selector: 'demo-machine-panel',
  imports: [DecimalPipe, RxLet, RxSuspense],
  template: `
    <div rxSuspense>
      <dl *rxLet="machine; let facts" class="facts">
        <div>
          <dt>System</dt>
          <dd>{{ facts.system }}</dd>
        </div>
        <div>
          <dt>Node</dt>
          <dd>{{ facts.node }}</dd>
        </div>
        <div>
          <dt>Cores</dt>
          <dd>{{ facts.cores }}</dd>
        </div>
        <div>
          <dt>Memory</dt>
          <dd>{{ facts.memory / 2 ** 30 | number: '1.0-1' }} GiB</dd>
        </div>
      </dl>
    </div>
    <button type="button" (click)="machine.retry()">Reload</button>
  `,
  styles: `
    :host {
      display: flex;
      gap: 1rem;
      align-items: start;
    }
    [rxSuspense] {
      flex: 1;
    }
  `,
})
export class MachinePanel {
  readonly #api = inject(Api);

  protected readonly machine = loadable(() => this.#api.machine());

  constructor() {
    bindEffect(inject(Faults).raised$, this.machine.retry);
  }
}
