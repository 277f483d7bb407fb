import { Component, computed, inject } from '@angular/core';
import { isActive, Router, RouterLink } from '@angular/router';
import { RxErrorLight } from 'rx-frame';
import { explain } from '../data/explain';
import { Draft } from '../order/draft';
import { Tasks } from '../tasks/tasks';

/** Tells of a write that has gone wrong while its own page is not open. */
@Component({
  selector: 'demo-unsaved-notices',
  imports: [RouterLink, RxErrorLight],
  host: { '(window:beforeunload)': 'tasks.isUnsaved() ? $event.preventDefault() : null' },
  template: `
    <!-- As the first light of the app, it gets each failure that no light of the page shows. -->
    <div [rxErrorLight]="unsaved"></div>
    <ng-template #unsaved let-error let-retry="retry" let-dismiss="dismiss">
      <div class="notice bad" role="alert">
        <span>A change on another page is not saved. {{ explain(error) }}</span>
        <button type="button" (click)="retry()">Save again</button>
        <button type="button" (click)="dismiss()">Dismiss</button>
      </div>
    </ng-template>

    @for (page of pages; track page.path) {
      @if (page.hasRefusal() && !page.isOpen()) {
        <p class="notice bad" role="alert">
          <span>The server has refused {{ page.what }}.</span>
          <a [routerLink]="page.path">Show it</a>
        </p>
      }
    }
  `,
  styles: `
    :host {
      position: sticky;
      top: 0.5rem;
      z-index: 1;
      display: block;
    }
    .notice {
      margin-bottom: 1rem;
    }
    a {
      color: inherit;
    }
  `,
})
export class UnsavedNotices {
  readonly #router = inject(Router);
  readonly #draft = inject(Draft);

  protected readonly tasks = inject(Tasks);
  protected readonly explain = explain;
  protected readonly pages = [
    { path: '/tasks', what: 'a title', hasRefusal: this.tasks.hasRefusal },
    { path: '/form', what: 'an order', hasRefusal: computed(() => !!this.#draft.refused().length) },
  ].map((page) => ({ ...page, isOpen: isActive(page.path, this.#router, { paths: 'exact' }) }));
}
