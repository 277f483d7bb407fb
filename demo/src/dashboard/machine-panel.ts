import { DecimalPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { loadable, RxLet, RxSuspense, useCallback } from 'rx-frame';
import { merge, startWith } from 'rxjs';
import { Api } from '../data/api';
import { Faults } from '../data/faults';

@Component({
  selector: 'demo-machine-panel',
  imports: [DecimalPipe, RxLet, RxSuspense],
  template: `
    <div rxSuspense>
      <dl *rxLet="machine; let machine" class="facts">
        <div>
          <dt>System</dt>
          <dd>{{ machine.system }}</dd>
        </div>
        <div>
          <dt>Node</dt>
          <dd>{{ machine.node }}</dd>
        </div>
        <div>
          <dt>Cores</dt>
          <dd>{{ machine.cores }}</dd>
        </div>
        <div>
          <dt>Memory</dt>
          <dd>{{ machine.memory / 2 ** 30 | number: '1.0-1' }} GiB</dd>
        </div>
      </dl>
    </div>
    <button type="button" (click)="reload()">Reload</button>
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

  protected readonly reload = useCallback();
  protected readonly machine = loadable(
    merge(this.reload.calls, inject(Faults).raised$).pipe(startWith(null)),
    () => this.#api.machine(),
  );
}
