import { Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { RxRequests } from 'rx-frame';
import { ErrorReports } from './error-reports';
import { FaultSwitches } from './fault-switches';

@Component({
  selector: 'demo-app',
  imports: [RouterLink, RouterLinkActive, RouterOutlet, ErrorReports, FaultSwitches],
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
    <main><router-outlet /></main>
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
