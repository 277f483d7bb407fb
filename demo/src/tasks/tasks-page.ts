import { Component, inject } from '@angular/core';
import { Router, RouterOutlet } from '@angular/router';
import { RxErrorLight, RxSuspense } from 'rx-frame';
import { explain } from '../data/explain';
import { Card } from '../ui/card';
import { SingleClicks } from '../ui/single-clicks';
import { Tasks } from './tasks';

/** The frame of the list and the detail page. Its light outlives both, and names the service's writes. */
@Component({
  selector: 'demo-tasks-page',
  imports: [RouterOutlet, RxErrorLight, RxSuspense, Card, SingleClicks],
  host: { class: 'page' },
  template: `
    <header>
      <div>
        <h1>Tasks</h1>
        <p>
          Make the server slow or failing, then add, rename or delete a task, or switch the user.
        </p>
      </div>
      <div class="segments" role="radiogroup" aria-label="User">
        @for (user of ['Buyer', 'Seller']; track user) {
          <label
            ><input
              type="radio"
              name="user"
              [checked]="tasks.user() === user"
              (click)="switchTo(user)"
            />
            {{ user }}</label
          >
        }
      </div>
      <button
        type="button"
        [attr.aria-disabled]="tasks.reset.pending()"
        (click)="tasks.startOver()"
      >
        Start over
      </button>
    </header>

    <demo-card
      heading="To do"
      uses="action, optimistic"
      [rxErrorLight]="oops"
      [rxErrorLightFor]="[tasks.add, tasks.rename, tasks.remove, tasks.reset]"
      #light="rxErrorLight"
    >
      <div rxSuspense demoSingleClicks [inert]="tasks.reset.pending()"><router-outlet /></div>
    </demo-card>
    <ng-template #oops let-error let-retry="retry" let-dismiss="dismiss">
      <div class="notice bad" role="alert">
        <span>{{ explain(error) }}</span>
        <button type="button" (click)="retry()">Retry all</button>
        @if (light.effectError()) {
          <button type="button" (click)="dismiss()">Dismiss</button>
        }
      </div>
    </ng-template>
  `,
})
export class TasksPage {
  protected readonly tasks = inject(Tasks);
  protected readonly explain = explain;
  readonly #router = inject(Router);

  /** Angular cancels a click whose listener gives `false`, and the radio button then stays as it was. */
  protected switchTo(user: string): boolean {
    if (user === this.tasks.user()) return true;
    const hasSwitched = this.tasks.switchTo(user);
    if (hasSwitched) void this.#router.navigateByUrl('/tasks');
    return hasSwitched;
  }
}
