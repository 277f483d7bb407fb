import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ErrorHandler } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, withComponentInputBinding, type Routes } from '@angular/router';
import { provideRxFrame } from 'rx-frame';
import { provideRxFrameDevtools } from 'rx-frame/devtools';
import { ComparePage } from './compare/compare-page';
import { DashboardPage } from './dashboard/dashboard-page';
import { ErrorLog } from './data/error-log';
import { faultsInterceptor } from './data/faults';
import { ListPage } from './list/list-page';
import { OrderPage } from './order/order-page';
import { Finder } from './search/finder';
import { SearchPage } from './search/search-page';
import { App } from './shell/app';
import { TaskDetail } from './tasks/task-detail';
import { TaskList } from './tasks/task-list';
import { TasksPage } from './tasks/tasks-page';
import { ErrorNotice } from './ui/error-notice';
import { Skeleton } from './ui/skeleton';

const routes: Routes = [
  { path: '', component: DashboardPage, title: 'Dashboard · rx-frame' },
  { path: 'compare', component: ComparePage, title: 'Compare · rx-frame' },
  { path: 'form', component: OrderPage, title: 'Form · rx-frame' },
  {
    path: 'search',
    component: SearchPage,
    title: 'Search · rx-frame',
    children: [
      { path: '', component: Finder },
      { path: 'list', component: Finder, data: { append: true } },
    ],
  },
  { path: 'list', component: ListPage, title: 'Long list · rx-frame' },
  {
    path: 'tasks',
    component: TasksPage,
    title: 'Tasks · rx-frame',
    children: [
      { path: '', component: TaskList },
      { path: ':id', component: TaskDetail },
    ],
  },
  { path: '**', redirectTo: '' },
];

bootstrapApplication(App, {
  providers: [
    provideRouter(routes, withComponentInputBinding()),
    provideHttpClient(withInterceptors([faultsInterceptor])),
    // With these defaults, a bare `rxSuspense` or `rxErrorLight` is all that a template needs.
    provideRxFrame({
      suspense: { fallback: Skeleton, delay: 150, minimum: 300 },
      errorLight: { fallback: ErrorNotice },
    }),
    provideRxFrameDevtools(),
    { provide: ErrorHandler, useExisting: ErrorLog },
  ],
}).catch(console.error);
