import { Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { RxErrorLight, RxRequests } from 'rx-frame';
import { explain } from '../data/explain';
import { Tasks } from '../tasks/tasks';
import { ErrorReports } from './error-reports';
import { FaultSwitches } from './fault-switches';

@Component({
  selector: 'demo-app',
  imports: [RouterLink, RouterLinkActive, RouterOutlet, RxErrorLight, ErrorReports, FaultSwitches],
  host: {
    '(window:online)': 'requests.refresh()',
    '(window:beforeunload)': 'tasks.isUnsaved() ? $event.preventDefault() : null',
  },
  template: `
    <header>
      @if (requests.pending()) {
        <div class="progress" role="progressbar" aria-label="Requests"></div>
      }
      <p class="brand"><img src="logo.svg" alt="" width="28" height="28" /> rx-frame</p>
      <nav aria-label="Pages">
        @for (page of pages; track page.path) {
          <a
            [routerLink]="page.path"
            routerLinkActive
            [routerLinkActiveOptions]="{ exact: page.path === '/' }"
            ariaCurrentWhenActive="page"
            >{{ page.name }}</a
          >
        }
      </nav>
      <demo-fault-switches />
    </header>
    <main>
      <!-- As the first light of the app, it shows a failed write whose own page has been left. -->
      <div [rxErrorLight]="unsaved"></div>
      <router-outlet />
    </main>
    <ng-template #unsaved let-error let-retry="retry" let-dismiss="dismiss">
      <div class="notice bad" role="alert">
        <span>A change on another page is not saved. {{ explain(error) }}</span>
        <button type="button" (click)="retry()">Save again</button>
        <button type="button" (click)="dismiss()">Dismiss</button>
      </div>
    </ng-template>
    <footer><demo-error-reports /></footer>
  `,
  styleUrl: './app.css',
})
export class App {
  protected readonly requests = inject(RxRequests);
  protected readonly tasks = inject(Tasks);
  protected readonly explain = explain;
  protected readonly pages = [
    { path: '/', name: 'Dashboard' },
    { path: '/compare', name: 'Compare' },
    { path: '/form', name: 'Form' },
    { path: '/search', name: 'Search' },
    { path: '/list', name: 'List' },
    { path: '/tasks', name: 'Tasks' },
  ];
}
