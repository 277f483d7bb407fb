import { signal } from '@angular/core';
import { loadable } from 'rx-frame';
import { BehaviorSubject, EMPTY, Observable, of, throwError } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

const LIGHT = `<ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`;
const WAIT = `<ng-template #wait>wait</ng-template>`;
const THREE = `{{ user | push }} <b *rxLet="user as name">{{ name }}</b>&ngsp;<i [rxBind]="user"></i>`;

describe('loadable', () => {
  const clock = useClock();
  const boom = new Error('boom');

  function show(template: string) {
    const id = new BehaviorSubject(1);
    const api = backend<number, string>();
    const user = loadable(id, api.fetch);
    const on = signal(true);
    const late = signal(false);
    const page = mount(template + LIGHT + WAIT, { user, on, late });
    const seen = async () => (await clock.settle(), page.text());
    return { ...page, id, api, user, on, late, seen };
  }

  it('makes no request until it is bound', () => {
    const { api, user } = show('');
    user.retry();
    expect(api.calls).toEqual([]);
  });

  it('is pending for each call', async () => {
    const { id, api, seen } = show(`<p *rxLet="user as name; suspense: wait">{{ name }}</p>`);
    expect(await seen()).toBe('wait');
    api.last().answer('Ada');
    expect(await seen()).toBe('Ada');
    id.next(2);
    expect(await seen()).toBe('wait');
    api.last().answer('Ada');
    expect(await seen()).toBe('Ada');
    expect(api.asked()).toEqual([1, 2]);
  });

  it('cancels the call before, whose slow answer never shows', async () => {
    const { id, api, seen } = show(`{{ user | push }}`);
    id.next(2);
    expect(api.calls.map((call) => call.cancelled)).toEqual([true, false]);
    api.calls[1].answer('new');
    api.calls[0].answer('old');
    expect(await seen()).toBe('new');
  });

  it('renders an answer that is there at once in the same pass', () => {
    const user = loadable(of(1), (id) => of(`user ${id}`));
    expect(mount(THREE, { user }).text()).toBe('user 1 user 1 user 1');
  });

  it('shows each value of a call that gives several, and keeps the last if it fails', async () => {
    const { api, seen, errors } = show(`{{ user | push }}`);
    api.last().subscriber.next('cached');
    expect(await seen()).toBe('cached');
    api.last().subscriber.next('fresh');
    api.last().fail(boom);
    expect(await seen()).toBe('fresh');
    expect(errors).toEqual([boom]);
  });

  it('is empty after a call with no value, and goes on', async () => {
    const id = new BehaviorSubject(0);
    const user = loadable(id, (id) => (id ? of('Ada') : EMPTY));
    const page = mount(`<p *rxLet="user as name; empty: wait">{{ name }}</p>${WAIT}`, { user });
    expect(page.text()).toBe('wait');
    id.next(1);
    await clock.settle();
    expect(page.text()).toBe('Ada');
  });

  for (const order of ['params first', 'call first']) {
    it(`completes once its params and its call both have: ${order}`, async () => {
      const { id, api, seen } = show(`<p *rxLet="user; let c = complete">{{ c }}</p>`);
      const steps = [() => id.complete(), () => api.last().answer('Ada')];
      if (order === 'call first') steps.reverse();
      steps[0]();
      expect(await seen()).not.toBe('true');
      steps[1]();
      expect(await seen()).toBe('true');
    });
  }

  describe('shared by several bindings', () => {
    it('makes one request', async () => {
      const { api, seen } = show(THREE);
      api.last().answer('Ada');
      expect(await seen()).toBe('Ada Ada Ada');
      expect(api.asked()).toEqual([1]);
    });

    it('cancels when the last leaves, and starts afresh for the next', async () => {
      const { api, id, on, late, seen } = show(`@if (on()) { ${THREE} } @if (late()) { ${THREE} }`);
      late.set(true);
      await seen();
      on.set(false);
      await seen();
      expect(api.last().cancelled).toBeFalse();
      late.set(false);
      await seen();
      expect(api.last().cancelled).toBeTrue();
      expect(id.observed).toBeFalse();
      id.next(2);
      on.set(true);
      await seen();
      expect(api.asked()).toEqual([1, 2]);
    });

    it('gives a late binding the current value in its first pass', async () => {
      const page = show(`{{ user | push }} @if (late()) { late {{ user | push }} }`);
      page.api.last().answer('Ada');
      await page.seen();
      page.late.set(true);
      page.check();
      expect(page.text()).toBe('Ada late Ada');
      expect(page.api.asked()).toEqual([1]);
    });

    it('fails each binding, a late one too, and reports once', async () => {
      const one = `<p *rxLet="user; error: oops"></p>`;
      const { api, late, seen, errors } = show(`${one}${one} @if (late()) { ${one} }`);
      api.last().fail(boom);
      expect(await seen()).toBe('oopsoops');
      late.set(true);
      expect(await seen()).toBe('oopsoopsoops');
      expect(errors).toEqual([boom]);
      expect(api.asked()).toEqual([1]);
    });
  });

  describe('after a failure', () => {
    async function failed(template = `<div [rxErrorLight]="oops">${THREE}</div>`) {
      const page = show(template);
      page.id.next(2);
      page.api.last().fail(boom);
      expect(await page.seen()).toBe('oops');
      return page;
    }

    it('fetches the next params, and the light goes off', async () => {
      const { id, api, seen } = await failed();
      id.next(3);
      expect(await seen()).toBe('');
      api.last().answer('Ada');
      expect(await seen()).toBe('Ada Ada Ada');
    });

    it('repeats just the failed request when a light retries', async () => {
      const { api, find, seen } = await failed();
      find('button').click();
      api.last().answer('Ada');
      expect(await seen()).toBe('Ada Ada Ada');
      expect(api.asked()).toEqual([1, 2, 2]);
    });

    it('repeats it for every binding when one template retries', async () => {
      const { api, find, seen } = await failed(`<p *rxLet="user; error: oops"></p>${THREE}`);
      find('button').click();
      api.last().answer('Ada');
      expect(await seen()).toBe('Ada Ada Ada');
      expect(api.asked()).toEqual([1, 2, 2]);
    });

    it('reports the same error again if the retry fails too', async () => {
      const { api, user, seen, errors } = await failed();
      user.retry();
      api.last().fail(boom);
      expect(await seen()).toBe('oops');
      expect(errors).toEqual([boom, boom]);
    });
  });

  describe('while the next call is pending', () => {
    const cases = [
      ['keep leaves the old value up', `<p *rxLet="user as n; keep: true">{{ n }}</p>`, 'Ada'],
      [
        'rxSuspenseKeep leaves the old page up',
        `<div [rxSuspense]="wait" rxSuspenseKeep>${THREE}</div>`,
        'Ada Ada Ada',
      ],
      ['a plain boundary shows its fallback', `<div [rxSuspense]="wait">${THREE}</div>`, 'wait'],
    ];
    for (const [name, template, meanwhile] of cases) {
      it(name, async () => {
        const { id, api, seen } = show(template);
        api.last().answer('Ada');
        await seen();
        id.next(2);
        expect(await seen()).toBe(meanwhile);
        api.last().answer('Bob');
        expect(await seen()).toMatch(/^Bob( Bob Bob)?$/);
      });
    }
  });

  describe('in a record', () => {
    const template = `<p *rxLet="{ a: user, b: user } as r; suspense: wait; error: oops">
      {{ r.a }} {{ r.b }}</p>`;

    it('makes the record pending for each call', async () => {
      const { id, api, seen } = show(template);
      api.last().answer('Ada');
      expect(await seen()).toBe('Ada Ada');
      id.next(2);
      expect(await seen()).toBe('wait');
      api.last().answer('Bob');
      expect(await seen()).toBe('Bob Bob');
    });

    it('is retried with one request', async () => {
      const { api, find, seen, errors } = show(template);
      api.last().fail(boom);
      await seen();
      find('button').click();
      api.last().answer('Ada');
      expect(await seen()).toBe('Ada Ada');
      expect(api.asked()).toEqual([1, 1]);
      expect(errors).toEqual([boom]);
    });
  });

  describe('with a fetch that', () => {
    it('returns a promise, aborts only the calls that it cancels', async () => {
      const id = new BehaviorSubject(1);
      const signals: AbortSignal[] = [];
      const user = loadable(id, (id, abort) => {
        signals.push(abort);
        return new Promise((resolve, reject) => {
          abort.onabort = () => reject(abort.reason);
          if (id === 2) resolve('Ada');
        });
      });
      const page = mount(`{{ user | push }}`, { user });
      id.next(2);
      await clock.settle();
      expect(page.text()).toBe('Ada');
      page.fixture.destroy();
      expect(signals.map((signal) => signal.aborted)).toEqual([true, false]);
      expect(page.errors).toEqual([]);
    });

    const faults: Record<string, [() => unknown, RegExp]> = {
      rejects: [() => Promise.reject(boom), /boom/],
      'fails at once': [() => throwError(() => boom), /boom/],
      throws: [() => JSON.parse('') as unknown, /SyntaxError/],
      'returns nothing': [() => undefined, /RXF030: the result of fetch is undefined/],
      'returns an array': [() => ['Ada'], /RXF030: the result of fetch is an array/],
    };
    for (const [name, [fault, message]] of Object.entries(faults)) {
      it(`${name}, fails once and goes on`, async () => {
        const id = new BehaviorSubject(1);
        const user = loadable(id, (id) => (id === 1 ? (fault() as never) : of('Ada')));
        const page = mount(THREE, { user });
        await clock.settle();
        id.next(2);
        await clock.settle();
        expect(page.errors.map(String)).toEqual([jasmine.stringMatching(message)]);
        expect(page.text()).toBe('Ada Ada Ada');
      });
    }

    it('throws on teardown, reports it and makes the next call', async () => {
      const id = new BehaviorSubject(1);
      const broken = new Observable<string>(() => () => JSON.parse('') as void);
      const page = mount(THREE, { user: loadable(id, (id) => (id === 1 ? broken : of('Ada'))) });
      id.next(2);
      await clock.settle();
      expect(page.errors.length).toBe(1);
      expect(page.text()).toBe('Ada Ada Ada');
    });

    it('changes the params, shows the answer to the newest', async () => {
      const id = new BehaviorSubject(1);
      const user = loadable(id, (n) => (n === 2 && id.next(3), of(n)));
      const page = mount(THREE, { user });
      id.next(2);
      await clock.settle();
      expect(page.text()).toBe('3 3 3');
    });
  });
});
