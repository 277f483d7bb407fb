import { computed, debounced, resource, signal, untracked, type ResourceRef } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import { BehaviorSubject, defer, EMPTY, NEVER, of, Subject } from 'rxjs';
import { adapters } from '../../../spec-kit/adapters';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

for (const adapter of adapters) {
  describe(`Sources, for ${adapter.name}:`, () => {
    const clock = useClock();

    /** Binds what `create` gives, which may need an injection context, under both boundaries. */
    function bind(create: () => unknown) {
      const props = { a: computed(() => untracked(() => TestBed.runInInjectionContext(create))) };
      const { markup, imports } = adapter.use('a', props);
      return mount(
        `<p [rxSuspense]="wait" [rxErrorLight]="oops">${markup}</p>
        <ng-template #wait>wait</ng-template>
        <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`,
        props,
        { imports },
      );
    }

    it('an Observable is subscribed once', async () => {
      let subscriptions = 0;
      const page = bind(() => defer(() => of(++subscriptions)));
      page.check();
      await clock.settle();
      expect(page.text()).toBe('1');
      expect(subscriptions).toBe(1);
    });

    it('a Subscribable is a stream, even if it has then', () => {
      const then = jasmine.createSpy();
      const subscribe = (observer: { next(value: string): void }) => (
        observer.next('stream'),
        { unsubscribe() {} }
      );
      expect(bind(() => ({ subscribe, then })).text()).toBe('stream');
      expect(then).not.toHaveBeenCalled();
    });

    it('a promise is awaited', async () => {
      const page = bind(() => Promise.resolve('kept'));
      expect(page.text()).toBe('wait');
      await clock.frame();
      expect(page.text()).toBe('kept');
    });

    it('a thenable that rejects is a failure', async () => {
      const page = bind(() => ({
        then: (_: unknown, reject: (e: string) => void) => reject('no'),
      }));
      await clock.settle();
      expect(page.text()).toBe('oops');
      expect(page.errors).toEqual(['no']);
    });

    it("a signal shows on Angular's timing, with no frame", () => {
      const value = signal('one');
      const page = bind(() => value);
      expect(page.text()).toBe('one');
      value.set('two');
      page.check();
      expect(page.text()).toBe('two');
    });

    it('a signal that throws is one failure, and recovers', async () => {
      const [n, failure] = [signal(1), new Error('odd')];
      const page = bind(() =>
        computed(() => {
          if (n() === 2) throw failure;
          return n();
        }),
      );
      n.set(2);
      await clock.settle();
      page.check();
      expect(page.text()).toBe('1 oops');
      n.set(3);
      await clock.settle();
      expect(page.text()).toBe('3');
      expect(page.errors).toEqual([failure]);
    });

    it('a resource is pending while it loads, fails with its error, and reloads on retry', async () => {
      const answers: Subject<string>[] = [];
      const stream = () => answers[answers.push(new Subject()) - 1];
      const failure = new Error('500');
      const page = bind(() => rxResource({ stream }));
      await clock.settle();
      expect(page.text()).toBe('wait');
      answers[0].error(failure);
      await clock.settle();
      expect(page.text()).toBe('oops');
      page.find('button').click();
      await clock.settle();
      expect(page.text()).toBe('wait');
      answers[1].next('loaded');
      await clock.settle();
      expect(page.text()).toBe('loaded');
      expect(page.errors).toEqual([failure]);
    });

    it('a resource keeps its value while it reloads, and is pending for new params', async () => {
      const id = signal(1);
      let answer!: (value: string) => void;
      let ref!: ResourceRef<string | undefined>;
      const loader = () => new Promise<string>((resolve) => (answer = resolve));
      const page = bind(() => (ref = resource({ params: id, loader })));
      await clock.settle();
      answer('one');
      await clock.settle();
      ref.reload();
      await clock.settle();
      expect(page.text()).toBe('one');
      id.set(2);
      await clock.settle();
      expect(page.text()).toBe('wait');
      answer('two');
      await clock.settle();
      expect(page.text()).toBe('two');
    });

    it('a resource that loads with the value that it last gave shows that value', async () => {
      const text = signal('a');
      const page = bind(() => debounced(text, 100));
      await clock.settle();
      text.set('ab');
      await clock.advance(50);
      expect(page.text()).toBe('a');
      await clock.advance(100);
      await clock.settle();
      expect(page.text()).toBe('ab');
    });

    it('the default value of a resource is no answer to a retry', async () => {
      const answers: Subject<string>[] = [];
      const stream = () => answers[answers.push(new Subject()) - 1];
      const page = bind(() => rxResource({ stream, defaultValue: 'default' }));
      await clock.settle();
      answers[0].error(new Error('500'));
      await clock.settle();
      page.find('button').click();
      await clock.settle();
      expect(page.text()).toBe('wait');
    });

    it('nothing waits for an idle resource', async () => {
      const page = bind(() =>
        resource({ params: () => undefined, loader: () => Promise.resolve(1) }),
      );
      await clock.settle();
      expect(page.text()).toBe('');
    });

    for (const nothing of [null, undefined]) {
      it(`nothing waits for ${nothing}`, () => expect(bind(() => nothing).text()).toBe(''));
    }

    for (const plain of ['text', 0, false, [1, 2]]) {
      it(`${JSON.stringify(plain)} is a plain value`, () => {
        expect(bind(() => plain).text()).toBe(String(plain));
      });
    }
  });
}

describe('A plain object of sources', () => {
  const clock = useClock();
  const TEMPLATE = `
    <p *rxLet="{ a: a(), b: b() }; let v; let complete = complete; suspense: wait; empty: none; error: oops">
      {{ v.a }}{{ v.b }}{{ complete ? '.' : '' }}
    </p>
    <ng-template #wait>wait</ng-template>
    <ng-template #none>none</ng-template>
    <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`;

  function bind(a: unknown, b: unknown) {
    const props = { a: signal(a), b: signal(b) };
    return { ...mount(TEMPLATE, props), ...props };
  }

  it('gives the latest of each once all have one, and completes when all have', async () => {
    const [a, b] = [new Subject(), new Subject()];
    const page = bind(a, b);
    a.next(0);
    a.next(1);
    a.complete();
    await clock.frame();
    expect(page.text()).toBe('wait');
    b.next(2);
    await clock.frame();
    expect(page.text()).toBe('12');
    b.complete();
    await clock.frame();
    expect(page.text()).toBe('12.');
  });

  it('mixes streams, promises and signals', async () => {
    const b = signal('s');
    const page = bind(Promise.resolve('p'), b);
    await clock.settle();
    expect(page.text()).toBe('ps');
    b.set('t');
    page.check();
    expect(page.text()).toBe('pt');
  });

  it('restarts a changed entry alone', async () => {
    let subscriptions = 0;
    const [old, next] = [new BehaviorSubject('x'), new Subject()];
    const page = bind(
      defer(() => new BehaviorSubject(++subscriptions)),
      old,
    );
    page.b.set(next);
    page.check();
    expect(page.text()).toBe('wait');
    expect(old.observed).toBeFalse();
    next.next('y');
    await clock.frame();
    expect(page.text()).toBe('1y');
    expect(subscriptions).toBe(1);
  });

  it('is empty if an entry completes with no value', () => {
    expect(bind(EMPTY, NEVER).text()).toBe('none');
  });

  it('fails with an entry, and retries that entry alone', async () => {
    let [good, bad] = [0, 0];
    const flaky = defer(() => (bad++ ? of('b') : Promise.reject('no')));
    const page = bind(
      defer(() => new BehaviorSubject(++good)),
      flaky,
    );
    await clock.settle();
    page.find('button').click();
    await clock.settle();
    expect(page.text()).toBe('1b');
    expect(page.errors).toEqual(['no']);
  });

  it('is a plain value if any entry is not a source, or it is empty or has a class', () => {
    class Service {
      a = of(1);
    }
    const values = [{ a: of(1), b: 2 }, {}, new Service()];
    const seen: unknown[] = [];
    mount('@for (v of values; track $index) { {{ see(v | push) }} }', {
      values,
      see: (v: unknown) => void seen.push(v),
    });
    for (const [index, value] of values.entries()) expect(seen[index]).toBe(value);
  });

  it('gives push the same object until an entry changes', async () => {
    const [a, seen] = [signal(1), new Set<unknown>()];
    const tick = signal(0);
    const page = mount('{{ tick() }}{{ see({ a, b } | push) }}', {
      a,
      b: of(2),
      tick,
      see: (v: unknown) => void seen.add(v),
    });
    tick.set(1);
    page.check();
    a.set(3);
    await clock.settle();
    expect([...seen]).toEqual([
      { a: 1, b: 2 },
      { a: 3, b: 2 },
    ]);
  });
});

describe('A failure that many bindings share', () => {
  const clock = useClock();

  it('is reported once, and again when it comes again', async () => {
    const [failure, socket] = [new Error('closed'), signal(new Subject())];
    const page = mount(
      '@for (cell of cells; track $index) { {{ socket() | push }} <i [rxBind]="socket()"></i> <b *rxLet="socket()"></b> }',
      { cells: Array(600), socket },
    );
    for (const count of [1, 2]) {
      socket().error(failure);
      await clock.settle();
      expect(page.errors).toEqual(Array(count).fill(failure));
      socket.set(new Subject());
      await clock.settle();
    }
  });

  it('is retried, though a resource’s params have thrown it', async () => {
    let isDown = true;
    const sources = signal<ResourceRef<unknown>[]>([]);
    const page = mount(
      `<p [rxErrorLight]="oops">@for (source of sources(); track source) { {{ source | push }} }</p>
      <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`,
      { sources },
    );
    TestBed.runInInjectionContext(() => {
      const user = resource({
        loader: () => (isDown ? Promise.reject(new Error('down')) : Promise.resolve('Ada')),
      });
      const loader = ({ params }: { params: string }) => Promise.resolve(`of ${params}`);
      sources.set([resource({ params: () => user.value(), loader }), user]);
    });
    await clock.settle();
    const reports = page.errors.length;
    isDown = false;
    page.find('button').click();
    await clock.settle();
    expect([page.text(), page.errors.length]).toEqual(['of Ada Ada', reports]);
  });
});
