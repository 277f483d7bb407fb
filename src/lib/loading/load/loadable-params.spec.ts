import { Component, Injector, input, resource, signal, untracked } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { bindEffect, bindSignal, loadable } from 'rx-frame';
import { BehaviorSubject, defer, map, of, Subject, throwError } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

@Component({ selector: 'rx-card', template: '{{ name() }}' })
class Card {
  readonly id = input.required<number>();
  readonly name = bindSignal(loadable(this.id, (id) => of(`user ${id}`)));
}

describe('the params of a loadable', () => {
  const clock = useClock();
  const boom = new Error('boom');

  /** Shows the loadable that `create` makes in an injection context. */
  function show(create: () => unknown, more = '') {
    let made: unknown;
    const props = {
      get source() {
        return (made ??= TestBed.runInInjectionContext(() => untracked(create)));
      },
    };
    const page = mount(
      `<div [rxErrorLight]="oops"><p *rxLet="source as v; suspense: wait">{{ v }}</p>${more}</div>
      <ng-template #wait>wait</ng-template>
      <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`,
      props,
    );
    return { ...page, seen: async () => (await clock.settle(), page.text()) };
  }

  it('can be a signal, with one call for changes that come together', async () => {
    const id = signal(1);
    const api = backend<number, string>();
    const { seen } = show(() => loadable(id, api.fetch));
    expect(await seen()).toBe('wait');
    id.set(2);
    id.set(3);
    await seen();
    api.last().answer('Ada');
    expect(await seen()).toBe('Ada');
    expect(api.asked()).toEqual([1, 3]);
  });

  it('can be a required input, also under a binding made before it is set', async () => {
    const id = signal(1);
    const page = mount(`<rx-card [id]="id()" />`, { id }, { imports: [Card] });
    await clock.settle();
    expect(page.text()).toBe('user 1');
    id.set(2);
    await clock.settle();
    expect(page.text()).toBe('user 2');
    expect(page.errors).toEqual([]);
  });

  it('need an injection context or an injector if they have a signal', async () => {
    const id = signal(1);
    const api = backend<number, string>();
    expect(() => loadable(id, api.fetch)).toThrowError(/^RXF020: loadable\(\) with a signal/);
    expect(() => loadable({ id }, () => of(0))).toThrowError(/^RXF020: /);
    const user = loadable(id, api.fetch, { injector: TestBed.inject(Injector) });
    const subscription = user.state.subscribe();
    await clock.settle();
    subscription.unsubscribe();
    id.set(2);
    await clock.settle();
    expect(api.asked()).toEqual([1]);
    user.state.subscribe();
    expect(api.asked()).toEqual([1, 2]);
  });

  it('can be a record of sources', async () => {
    const id = signal(1);
    const lang = new Subject<string>();
    const { seen } = show(() => loadable({ id, lang }, ({ id, lang }) => of(lang.repeat(id))));
    expect(await seen()).toBe('wait');
    lang.next('fr');
    expect(await seen()).toBe('fr');
    id.set(2);
    expect(await seen()).toBe('frfr');
  });

  it('can be a resource, which is idle, loads, fails and is reloaded', async () => {
    const id = signal<number | undefined>(undefined);
    const loader = jasmine.createSpy<() => Promise<string>>().and.rejectWith(boom);
    const { seen, find, errors } = show(() =>
      loadable(resource({ params: id, loader }), (name) => of(`posts of ${name}`)),
    );
    expect(await seen()).toBe('');
    id.set(1);
    expect(await seen()).toBe('oops');
    loader.and.resolveTo('Ada');
    find('button').click();
    expect(await seen()).toBe('posts of Ada');
    expect(errors).toEqual([boom]);
  });

  it('can be another loadable, whose wait, failure and retry pass through', async () => {
    const id = new BehaviorSubject(1);
    const users = backend<number, string>();
    const posts = backend<string, string>();
    const user = loadable(id, users.fetch);
    const { seen, find, errors } = show(
      () => loadable(user, posts.fetch),
      `<i [rxBind]="source"></i>`,
    );
    users.last().answer('Ada');
    id.next(2);
    expect(posts.last().cancelled).toBeTrue();
    users.last().fail(boom);
    expect(await seen()).toBe('oops');
    find('button').click();
    users.last().answer('Bob');
    posts.last().answer('hi');
    expect(await seen()).toBe('hi hi');
    expect([users.asked(), posts.asked(), errors]).toEqual([[1, 2, 2], ['Ada', 'Bob'], [boom]]);
  });

  for (const bound of [true, false]) {
    it(`report a failure once when the loadable after them is ${bound ? '' : 'un'}bound`, () => {
      const api = backend<number, string>();
      const user = loadable(1, api.fetch);
      const posts = loadable(user, (name) => of(name));
      posts.state.subscribe();
      const page = mount(`{{ user | push }} {{ posts | push }}`, { user, posts: bound && posts });
      api.last().fail(boom);
      expect(page.errors).toEqual([boom]);
    });
  }

  it('fail the loadable once, and are subscribed again by a retry', async () => {
    let works = false;
    const params = defer(() => (works ? of('Ada') : throwError(() => boom)));
    const { seen, find, errors } = show(() => loadable(params, (name) => of(name)));
    expect(await seen()).toBe('oops');
    works = true;
    find('button').click();
    expect(await seen()).toBe('Ada');
    expect(errors).toEqual([boom]);
  });

  it('leave it idle if they are null', () => {
    const seen: string[] = [];
    loadable(null, () => of(1))
      .state.pipe(map(({ status }) => status))
      .subscribe((status) => seen.push(status));
    expect(seen.at(-1)).toBe('idle');
  });

  it('each give an effect their answer, once', async () => {
    const id = new BehaviorSubject(1);
    const seen: number[] = [];
    const doubled = loadable(id, (id) => of(id * 2));
    TestBed.runInInjectionContext(() => bindEffect(doubled, (value) => seen.push(value)));
    id.next(2);
    id.next(3);
    id.complete();
    await clock.settle();
    expect(seen).toEqual([2, 4, 6]);
  });
});
