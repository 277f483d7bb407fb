import { DatePipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { RxPush } from 'rx-frame';
import { ErrorLog } from '../data/error-log';

@Component({
  selector: 'demo-error-reports',
  imports: [DatePipe, RxPush],
  template: `
    <h2 class="overline">Sent to the error handler</h2>
    <ol>
      @for (report of log.reports | push; track report) {
        <li>
          <small>{{ report.time | date: 'HH:mm:ss' }}</small>
          {{ report.text }}
        </li>
      } @empty {
        <li class="muted">Nothing so far. Try a switch.</li>
      }
    </ol>
  `,
  styles: `
    ol {
      display: grid;
      gap: 0.625rem;
      font-size: 0.8rem;
    }
    li:has(small) {
      padding-left: 0.625rem;
      border-left: 2px solid var(--bad);
    }
    small {
      display: block;
    }
  `,
})
export class ErrorReports {
  protected readonly log = inject(ErrorLog);
}
