import { Component } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';

@Component({
  selector: 'demo-search-page',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  host: { class: 'page' },
  template: `
    <header>
      <div>
        <h1>Search</h1>
        <p>The time zones, regions, languages and currencies of Node’s <code>Intl</code>.</p>
      </div>
      <nav class="segments" aria-label="Paging">
        @for (mode of modes; track mode.path) {
          <a
            [routerLink]="mode.path"
            [queryParams]="{ page: null }"
            queryParamsHandling="merge"
            routerLinkActive
            [routerLinkActiveOptions]="samePath"
            ariaCurrentWhenActive="page"
            >{{ mode.name }}</a
          >
        }
      </nav>
    </header>
    <div><router-outlet /></div>
  `,
})
export class SearchPage {
  protected readonly modes = [
    { path: '/search', name: 'Page by page' },
    { path: '/search/list', name: 'Endless list' },
  ];
  protected readonly samePath = {
    paths: 'exact',
    queryParams: 'ignored',
    matrixParams: 'ignored',
    fragment: 'ignored',
  } as const;
}
