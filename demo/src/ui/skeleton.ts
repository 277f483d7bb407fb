import { Component } from '@angular/core';

/** What a bare `rxSuspense` shows while it waits. */
@Component({
  selector: 'demo-skeleton',
  host: { role: 'status' },
  template: `<span class="unseen">Loading…</span>`,
  styles: `
    :host {
      display: block;
      flex: 1;
      min-height: var(--skeleton, 5.5rem);
      background: repeating-linear-gradient(var(--line) 0 0.9rem, transparent 0 2rem) 0 0.5rem
        no-repeat;
      animation: breathe 0.9s ease-in-out infinite alternate;
    }
    @keyframes breathe {
      to {
        opacity: 0.35;
      }
    }
  `,
})
export class Skeleton {}
