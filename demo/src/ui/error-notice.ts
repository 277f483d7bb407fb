import { Component, inject } from '@angular/core';
import { RxErrorLight } from 'rx-frame';
import { explain } from '../data/explain';

/** What a bare `rxErrorLight` shows while it is on. */
@Component({
  selector: 'demo-error-notice',
  host: { class: 'notice bad', role: 'alert' },
  template: `
    <span>{{ explain(light.errors()[0]) }}</span>
    <button type="button" (click)="light.retry()">Retry</button>
  `,
})
export class ErrorNotice {
  protected readonly light = inject(RxErrorLight);
  protected readonly explain = explain;
}
