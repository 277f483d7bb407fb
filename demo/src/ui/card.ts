import { Component, input } from '@angular/core';

/** A titled box, tagged with the part of the library that fills it. */
@Component({
  selector: 'demo-card',
  host: { tabindex: '-1' },
  template: `
    <header>
      <h2>{{ heading() }}</h2>
      <code>{{ uses() }}</code>
    </header>
    <ng-content />
  `,
  styles: `
    :host {
      display: flex;
      flex-direction: column;
      gap: 0.75rem;
      min-width: 0;
      padding: 1rem 1.125rem;
      border: 1px solid var(--line);
      border-radius: 0.875rem;
      background: var(--surface);
      box-shadow: var(--shadow);
    }
    header {
      display: flex;
      flex-wrap: wrap;
      gap: 0.25rem 0.5rem;
      align-items: center;
      justify-content: space-between;
    }
    code {
      display: var(--tag, block);
      padding: 0.1rem 0.45rem;
      border-radius: 0.375rem;
      background: var(--accent-wash);
      color: var(--accent);
      font-size: 0.72rem;
    }
    code:empty {
      display: none;
    }
  `,
})
export class Card {
  readonly heading = input.required<string>();
  readonly uses = input('');
}
