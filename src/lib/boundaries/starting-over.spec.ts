import { NgTemplateOutlet } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { signal, type TemplateRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { loadable } from 'rx-frame';
import { BehaviorSubject, NEVER } from 'rxjs';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

const WAIT = '<ng-template #wait>wait</ng-template>';

describe('rxSuspenseKey', () => {
  const clock = useClock();

  it('around an outlet keeps a page through its refetches, and shows the fallback for another', async () => {
    const [api, id] = [backend<number, string>(), new BehaviorSubject(1)];
    const pageOf = (title: string) =>
      component(
        { template: `${title}: {{ data | push }}` },
        class {
          data = loadable(id, api.fetch);
        },
      );
    const routes = ['a', 'b'].map((path) => ({ path, component: pageOf(path) }));
    const page = mount(
      `<main [rxSuspense]="wait" rxSuspenseKeep [rxSuspenseKey]="active()">
        <router-outlet (activate)="active.set($event)" /></main>${WAIT}`,
      { active: signal<unknown>(null) },
      { imports: [RouterOutlet], providers: [provideRouter(routes), provideLocationMocks()] },
    );
    const go = (url: string) => () => void TestBed.inject(Router).navigateByUrl(url);
    const seen = [];
    for (const step of [
      go('/a'),
      () => api.last().answer('1'),
      () => id.next(2),
      () => api.last().answer('2'),
      go('/b'),
      () => api.last().answer('3'),
    ]) {
      step();
      await clock.settle();
      seen.push(page.text());
    }
    expect([seen, page.errors]).toEqual([['wait', 'a: 1', 'a: 1', 'a: 2', 'wait', 'b: 3'], []]);
  });

  it('hides nothing by itself, and applies to a wait that has begun', async () => {
    const [key, source] = [signal(1), signal<unknown>('old')];
    const page = mount(
      `<p [rxSuspense]="wait" rxSuspenseKeep [rxSuspenseKey]="key()">{{ source() | push }}</p>${WAIT}`,
      { key, source },
    );
    const seen = [];
    for (const step of [
      () => key.set(2),
      () => source.set(NEVER),
      () => source.set('old'),
      () => source.set(NEVER),
    ]) {
      step();
      await clock.settle();
      seen.push(page.text());
    }
    expect(seen).toEqual(['old', 'wait', 'old', 'old']);
    key.set(3);
    await clock.settle();
    expect(page.text()).toBe('wait');
  });
});

describe('A boundary', () => {
  const clock = useClock();

  it('does not wait for a binding in the fallback or the light of an inner one', () => {
    const page = mount(
      `<main [rxSuspense]="wait"><p>page</p><p [rxSuspense]="inner">{{ never | push }}</p></main>${WAIT}
      <ng-template #inner>widget {{ never | push }}</ng-template>`,
      { never: NEVER },
    );
    expect(page.text()).toBe('page widget');
  });

  it('that is destroyed holds a template that is shown elsewhere no longer', async () => {
    const [isThere, shown, value] = [
      signal(true),
      signal<TemplateRef<unknown> | null>(null),
      new BehaviorSubject('old'),
    ];
    const page = mount(
      `@if (isThere()) {<div rxSuspense [rxSuspenseWhen]="true"><ng-template #part><i [rxBind]="value"></i></ng-template>
        <button (click)="shown.set(part)"></button></div>}<ng-container *ngTemplateOutlet="shown()" />`,
      { isThere, shown, value },
      { imports: [NgTemplateOutlet] },
    );
    const seen = [];
    for (const step of [
      () => page.find('button').click(),
      () => value.next('held'),
      () => isThere.set(false),
      () => value.next('new'),
    ]) {
      step();
      await clock.settle();
      seen.push(page.text());
    }
    expect(seen).toEqual(['old', 'old', 'held', 'new']);
  });
});
