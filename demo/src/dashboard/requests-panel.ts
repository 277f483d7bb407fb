import { DecimalPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { poll, RxPush } from 'rx-frame';
import { Api } from '../data/api';

@Component({
  selector: 'demo-requests-panel',
  imports: [DecimalPipe, RxPush],
  template: `
    <table>
      <thead>
        <tr>
          <th>Path</th>
          <th>Status</th>
          <th class="number">Time</th>
        </tr>
      </thead>
      <tbody>
        @for (request of requests$ | push; track request.id) {
          <tr>
            <td>
              <code>{{ request.path }}</code>
            </td>
            <td>
              <span class="badge" [class]="request.status === 200 ? 'good' : 'bad'">
                {{ request.status ?? 'cancelled' }}
              </span>
            </td>
            <td class="number muted">{{ request.duration | number: '1.0-0' }} ms</td>
          </tr>
        }
      </tbody>
    </table>
  `,
})
export class RequestsPanel {
  readonly #api = inject(Api);

  protected readonly requests$ = poll(() => this.#api.requests(), { every: 2000 });
}
