import { Component, inject } from '@angular/core';
import { loadable, RxErrorLight, RxLet, RxSuspense } from 'rx-frame';
import { Api } from '../data/api';
import { Card } from '../ui/card';

@Component({
  selector: 'demo-list-page',
  imports: [RxErrorLight, RxLet, RxSuspense, Card],
  host: { class: 'page' },
  template: `
    <header>
      <div>
        <h1>Long list</h1>
        <p>Scroll down, make the server slow or failing, and fetch again. You keep your place.</p>
      </div>
      <button type="button" (click)="zones.retry()">Fetch again</button>
    </header>

    <demo-card heading="Time zones" uses="rxSuspense">
      <section rxSuspense rxErrorLight rxErrorLightHide aria-label="Time zones" tabindex="0">
        <ol *rxLet="zones; let answer">
          @for (zone of answer.items; track zone.code) {
            <li>
              {{ zone.name }} <code class="muted">{{ zone.code }}</code>
            </li>
          }
        </ol>
      </section>
    </demo-card>
  `,
  styles: `
    demo-card {
      --skeleton: 60vh;
    }
    section {
      height: var(--skeleton);
      overflow: auto;
    }
    ol {
      margin: 0;
      padding-left: 2.5rem;
      list-style: decimal;
    }
    li {
      padding: 0.5rem 0;
      border-top: 1px solid var(--line);
      overflow-wrap: anywhere;
    }
  `,
})
export class ListPage {
  readonly #api = inject(Api);

  protected readonly zones = loadable(() => this.#api.search('time zone', 1, 100));
}
