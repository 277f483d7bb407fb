import { Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { RxRequests } from 'rx-frame';
import { KeepFocus } from '../ui/keep-focus';
import { ErrorReports } from './error-reports';
import { FaultSwitches } from './fault-switches';
import { UnsavedNotices } from './unsaved-notices';

@Component({
  selector: 'demo-app',
  imports: [
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
    ErrorReports,
    FaultSwitches,
    KeepFocus,
    UnsavedNotices,
  ],
  host: { '(window:online)': 'requests.refresh()' },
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
    <main demoKeepFocus><demo-unsaved-notices /><router-outlet /></main>
    <footer><demo-error-reports /></footer>
  `,
  styleUrl: './app.css',
})
export class App {
  protected readonly requests = inject(RxRequests);
  protected readonly pages = [
    { path: '/', name: 'Dashboard' },
    { path: '/compare', name: 'Compare' },
    { path: '/form', name: 'Form' },
    { path: '/search', name: 'Search' },
    { path: '/list', name: 'List' },
    { path: '/tasks', name: 'Tasks' },
  ];
}
