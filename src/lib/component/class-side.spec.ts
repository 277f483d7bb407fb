import {
  Component,
  effect,
  ElementRef,
  inject,
  Injector,
  input,
  resource,
  signal,
  createEnvironmentInjector,
  EnvironmentInjector,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  bindEffect,
  bindHost,
  bindSignal,
  RxPush,
  useCallback,
  useInput,
  type RxStrategy,
} from 'rx-frame';
import {
  BehaviorSubject,
  concat,
  defer,
  NEVER,
  of,
  Subject,
  type Observable,
  debounceTime,
  identity,
} from 'rxjs';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';
import { notifications } from '../../spec-kit/notifications';

/** Calls `create` in the constructor of a component under a light. */
function inComponent<T>(create: () => T) {
  let made!: T;
  const Owner = component(
    { selector: 'x-owner', template: '' },
    class {
      constructor() {
        made = create();
      }
    },
  );
  const page = mount(
    '<p rxErrorLight #light="rxErrorLight"><x-owner /></p>{{ light.effectError() }}<button (click)="light.retry()"></button>',
    {},
    { imports: [Owner] },
  );
  return { ...page, made };
}

@Component({
  selector: 'x-sized',
  imports: [RxPush],
  template: '{{ size$ | push }} {{ name() }}',
})
class Sized {
  readonly size = input<number | Observable<number> | Promise<number> | null>();
  readonly label = input.required<string>();
  readonly size$ = useInput(this.size, 10);
  readonly name = bindSignal(this.label);
  readonly labels: string[] = [];

  constructor() {
    bindHost({ title: this.label });
    bindEffect(this.label, (label) => this.labels.push(label));
  }
}

describe('In the component class', () => {
  const clock = useClock();
  let source: Subject<number>;
  beforeEach(() => (source = new Subject()));

  const calls = {
    bindSignal: (options?: object) => bindSignal(source, options),
    bindEffect: (options?: object) => bindEffect(source, () => {}, options),
    bindHost: (options?: object) => bindHost({ title: source }, options),
    useInput: (options?: object) => useInput(signal(source), undefined, options).subscribe(),
    useCallback: (options?: object) => useCallback(options),
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`${name} outside an injection context names itself and the remedy`, () => {
      expect(() => call()).toThrowError(new RegExp(`^RXF020: ${name}\\(\\) .*\\{ injector \\}`));
    });

    if (name === 'useCallback') continue;
    it(`${name} takes { injector }, and ends with that owner`, async () => {
      const page = inComponent(() => inject(Injector));
      call({ injector: page.made });
      await clock.settle();
      expect(source.observed).toBeTrue();
      page.fixture.destroy();
      expect(source.observed).toBeFalse();
    });
  }

  it('a required input is a source like any other, from the first pass', () => {
    const label = signal('a');
    const page = mount('<x-sized [label]="label()" />', { label }, { imports: [Sized] });
    expect([page.text(), page.find('x-sized').title]).toEqual(['10 a', 'a']);
    label.set('b');
    page.check();
    expect([page.text(), page.find('x-sized').title]).toEqual(['10 b', 'b']);
    expect((page.fixture.debugElement.children[0].componentInstance as Sized).labels).toEqual([
      'a',
      'b',
    ]);
    expect(page.errors).toEqual([]);
  });

  describe('bindSignal', () => {
    it('has undefined or initial while waiting, and never throws', async () => {
      const { made, errors } = inComponent(() => [
        bindSignal(source),
        bindSignal(source, { initial: 0 }),
      ]);
      source.error('no');
      await clock.settle();
      expect(made.map((read) => read())).toEqual([undefined, 0]);
      expect(errors).toEqual(['no', 'no']);
    });

    it('has what is there at once, in a service too', () => {
      const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
      expect([of(1), signal(2)].map((each) => bindSignal(each, { injector })())).toEqual([1, 2]);
    });

    it('can change for hundreds of frames with nobody reading it', async () => {
      const { made, errors } = inComponent(() => bindSignal(source));
      for (let n = 1; n <= 300; n++) {
        source.next(n);
        await clock.frame();
      }
      expect([made(), errors]).toEqual([300, []]);
    });

    it('tells its readers of the same object again, and not of the same primitive', async () => {
      const [values, object] = [new BehaviorSubject<unknown>(1), {}];
      let runs = 0;
      inComponent(() => {
        const value = bindSignal(values);
        effect(() => (value(), runs++));
      });
      for (const value of [1, object, object]) {
        values.next(value);
        await clock.settle();
      }
      expect(runs).toBe(3);
    });
  });

  describe('bindHost', () => {
    it('writes to the host', async () => {
      const page = inComponent(() => bindHost({ 'class.on': source, 'style.width.px': source }));
      source.next(2);
      await clock.frame();
      expect([page.find('x-owner').className, page.find('x-owner').style.width]).toEqual([
        'on',
        '2px',
      ]);
    });

    it('says so where there is no element', () => {
      expect(() => TestBed.runInInjectionContext(() => bindHost({}))).toThrowError(/^RXF021: /);
    });
  });

  describe('bindEffect', () => {
    function run(from: unknown, strategy?: RxStrategy, then: (value: unknown) => void = () => {}) {
      const seen: unknown[] = [];
      const fn = (value: unknown) => (then(value), seen.push(value));
      return { ...inComponent(() => bindEffect(from, fn, { strategy })), seen };
    }

    it('runs for every value, in order, at the next render', async () => {
      const { seen } = run(concat(of(1, 1), source));
      source.next(2);
      source.next(2);
      source.complete();
      expect(seen).toEqual([]);
      await clock.frame();
      expect(seen).toEqual([1, 1, 2, 2]);
    });

    it('runs its first value only once its owner has its inputs and its view', async () => {
      const seen: unknown[] = [];
      class Child {
        name = 'unset';
        element = inject<ElementRef<Element>>(ElementRef).nativeElement;
        constructor() {
          bindEffect(of(1), () => seen.push(this.name, this.element.textContent));
        }
      }
      const metadata = { selector: 'x-child', template: '{{ name }}', inputs: ['name'] };
      mount(`<x-child [name]="'Ada'" />`, {}, { imports: [component(metadata, Child)] });
      await clock.settle();
      expect(seen).toEqual(['Ada', 'Ada']);
    });

    for (const [name, pipe] of Object.entries({
      'that it still has': identity,
      'that a debounce gives at the end': (values: Observable<unknown>) =>
        values.pipe(takeUntilDestroyed(), debounceTime(500)),
    })) {
      it(`runs the values ${name} when its owner is destroyed`, async () => {
        const seen: unknown[] = [];
        class Dialog {
          done = bindEffect(pipe(source), (value) => seen.push(value));
        }
        const imports = [component({ selector: 'x-dialog', template: '' }, Dialog)];
        const page = mount('<x-dialog />', {}, { imports });
        await clock.settle();
        source.next(1);
        page.fixture.destroy();
        source.next(2);
        await clock.advance(1000);
        expect([seen, page.errors]).toEqual([[1], []]);
      });
    }

    it('runs at once if immediate, in order even when it emits', () => {
      const { seen } = run(source, 'immediate', (value) => value === 1 && source.next(2));
      source.next(1);
      expect(seen).toEqual([1, 2]);
    });

    it('runs for each combination of a plain object of sources', async () => {
      const { seen } = run({ a: source, b: of('b') });
      source.next(1);
      source.next(2);
      await clock.frame();
      expect(seen).toEqual([
        { a: 1, b: 'b' },
        { a: 2, b: 'b' },
      ]);
    });

    it('sets effectError on a throw, goes on, and recovers with a later value', async () => {
      const page = run(source, 'frame', (value) => {
        if (value === 1) throw 'thrown';
      });
      source.next(1);
      source.next(2);
      await clock.frame();
      expect([page.text(), page.seen, page.errors]).toEqual(['true', [2], ['thrown']]);
      source.next(3);
      await clock.frame();
      expect(page.text()).toBe('false');
    });

    it('sets effectError on a failure, after the values before it, and can be retried', async () => {
      const page = run(defer(() => (source = new Subject())));
      source.next(1);
      source.error('failed');
      await clock.frame();
      expect([page.text(), page.seen]).toEqual(['true', [1]]);
      page.find('button').click();
      source.next(2);
      await clock.frame();
      expect([page.text(), page.seen]).toEqual(['false', [1, 2]]);
    });

    for (const [name, from] of Object.entries({
      signal: signal(1),
      'plain object': { a: new BehaviorSubject(1) },
    })) {
      it(`stays failed after a throw for a ${name}, and runs again on retry`, async () => {
        let runs = 0;
        const page = run(from, 'immediate', () => {
          if (!runs++) throw 'thrown';
        });
        await clock.settle();
        expect(page.text()).toBe('true');
        page.find('button').click();
        await clock.settle();
        expect([page.text(), runs]).toEqual(['false', 2]);
      });
    }

    it('does not run again for the value that a resource keeps while it reloads', async () => {
      let loads = 0;
      const seen: number[] = [];
      const { made } = inComponent(() => {
        const counter = resource({ loader: () => Promise.resolve(++loads) });
        bindEffect(counter, (value) => seen.push(value));
        return counter;
      });
      await clock.settle();
      made.reload();
      await clock.settle();
      expect(seen).toEqual([1, 2]);
    });

    it('neither holds a boundary up nor is held by one', async () => {
      const seen: number[] = [];
      class Owner {
        constructor() {
          bindEffect(NEVER, () => {});
          bindEffect(source, (value) => seen.push(value));
        }
      }
      const imports = [component({ selector: 'x-owner', template: '' }, Owner)];
      const page = mount(
        '<div rxSuspense [rxSuspenseWhen]="true"><p rxSuspense><x-owner /></p></div>',
        {},
        { imports },
      );
      expect(page.find('p').ariaBusy).toBeNull();
      source.next(1);
      await clock.frame();
      expect(seen).toEqual([1]);
    });
  });

  describe('useInput', () => {
    it('follows values and sources, and serves the fallback while unset', async () => {
      const size = signal<unknown>(undefined);
      const page = mount('<x-sized label="" [size]="size()" />', { size }, { imports: [Sized] });
      const steps = [
        [1, '1'],
        [of(2), '2'],
        [Promise.resolve(3), '3'],
        [signal(4), '4'],
        [null, ''],
        [undefined, '10'],
      ];
      for (const [given, text] of steps) {
        size.set(given);
        await clock.settle();
        expect(page.text()).toBe(text as string);
      }
    });

    it('takes a function as the source of the fallback, and drops it once the input is set', async () => {
      const size = signal<number | undefined>(undefined);
      const page = inComponent(() => notifications(useInput(size, () => source)));
      source.next(1);
      size.set(2);
      await clock.settle();
      source.next(3);
      page.fixture.destroy();
      expect(page.made).toEqual([1, 2, 'complete']);
    });

    it('follows a signal in the input, and passes on a failure', async () => {
      const inner = signal(1);
      const given = signal<unknown>(inner);
      const page = inComponent(() => notifications(useInput(given)));
      inner.set(2);
      await clock.settle();
      given.set(source);
      await clock.settle();
      source.error('no');
      expect([page.made, page.errors]).toEqual([[1, 2, { error: 'no' }], []]);
    });
  });

  it('useCallback gives the arguments of each call, exposes no Subject, and completes', () => {
    const { made: pick, fixture } = inComponent(() => useCallback<[string, number]>());
    const seen = notifications(pick.calls);
    pick('a', 1);
    fixture.destroy();
    pick('b', 2);
    expect(seen).toEqual([['a', 1], 'complete']);
    expect('next' in pick.calls).toBeFalse();
  });
});
