import {
  Component,
  computed,
  ElementRef,
  EventEmitter,
  input,
  linkedSignal,
  model,
  output,
  resource,
  signal,
  viewChild,
  type InputSignal,
  type ResourceRef,
} from '@angular/core';
import { outputFromObservable, rxResource } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import { bindSignal, loadable, pagedSearch, useInput } from 'rx-frame';
import { Conduit } from 'rx-frame/conduit';
import { BehaviorSubject, finalize, of, Subject } from 'rxjs';
import { adapters, effectAdapter } from '../../../spec-kit/adapters';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

/** The compiler allows these functions only in a component. */
@Component({ selector: 'app-owner', template: '@if (tag()) {<i #mark></i>}' })
class Owner {
  readonly model = model('a');
  readonly input: InputSignal<string> = input('a');
  readonly output = output<string>();
  readonly stream = new Subject<string>();
  readonly fromStream = outputFromObservable(this.stream);
  readonly tag = signal(false);
  readonly query = viewChild<ElementRef>('mark');
}

/** Each gives a source, and the function that gives it a value. */
type Kind = () => [source: unknown, set: (value: string) => void];

const owned =
  (pick: (owner: Owner, setInput: (value: string) => void) => ReturnType<Kind>): Kind =>
  () => {
    const { componentInstance, componentRef } = TestBed.createComponent(Owner);
    return pick(componentInstance, (value) => componentRef.setInput('input', value));
  };
const overSignal =
  (make: (read: () => string) => unknown): Kind =>
  () => {
    const value = signal('a');
    return [make(value), (next) => value.set(next)];
  };
const overSubject =
  (make: (subject: Subject<string>) => unknown): Kind =>
  () => {
    const subject = new Subject<string>();
    return [make(subject), (next) => subject.next(next)];
  };
const INTEROP = Symbol.observable ?? '@@observable';

const KINDS: Record<string, Kind> = {
  'model()': owned(({ model }) => [model, (value) => model.set(value)]),
  'input()': owned(({ input }, setInput) => [input, setInput]),
  'output()': owned(({ output }) => [output, (value) => output.emit(value)]),
  'outputFromObservable()': owned(({ fromStream, stream }) => [
    fromStream,
    (value) => stream.next(value),
  ]),
  'computed()': overSignal((read) => computed(read)),
  'linkedSignal()': overSignal((read) => linkedSignal(read)),
  'resource()': overSignal((params) =>
    resource({ params, loader: (load) => Promise.resolve(load.params) }),
  ),
  'rxResource()': overSignal((params) => rxResource({ params, stream: (load) => of(load.params) })),
  EventEmitter: () => {
    const emitter = new EventEmitter<string>();
    return [emitter, (value) => emitter.emit(value)];
  },
  'a Subscribable': overSubject((subject) => ({ subscribe: subject.subscribe.bind(subject) })),
  'an interop observable': overSubject((subject) => ({ [INTEROP]: () => subject })),
  'a store whose own subscribe takes a listener': overSubject((subject) => ({
    [INTEROP]: () => subject,
    subscribe: () => fail('Its Observable is the one to use.'),
  })),
  'a thenable': () => {
    let resolve!: (value: string) => void;
    const promise = new Promise<string>((done) => (resolve = done));
    return [{ then: promise.then.bind(promise) }, resolve];
  },
};

/** The functions that take a source, each made into one whose value is the text to show. */
const FUNCTIONS: Record<string, (source: unknown) => unknown> = {
  'a record': (source) => loadable({ source }, (all) => of((all as { source: string }).source)),
  loadable: (source) => loadable(source, (value) => of(value)),
  useInput: (source) => useInput(signal(source)),
  pagedSearch: (query) => {
    const { results } = pagedSearch(() => of({ items: [] }), {
      query: query as string,
      debounce: 0,
    });
    return loadable(results, (page) => of(page.query));
  },
};

describe('Every kind of source', () => {
  const clock = useClock();
  const takers = [
    ...[...adapters, effectAdapter].map((adapter) => ({
      name: adapter.name,
      adapter,
      wrap: (source: unknown) => source,
    })),
    ...Object.entries(FUNCTIONS).map(([name, wrap]) => ({ name, adapter: adapters[0], wrap })),
  ];

  for (const [kind, create] of Object.entries(KINDS)) {
    for (const { name, adapter, wrap } of takers) {
      it(`${kind} gives its value to ${name}`, async () => {
        const props = { source: signal<unknown>(null), on: signal(false) };
        const { markup, imports } = adapter.use('source', props);
        const page = mount(`@if (on()) {${markup}}`, props, { imports });
        const [source, set] = TestBed.runInInjectionContext(create);
        props.source.set(TestBed.runInInjectionContext(() => wrap(source)));
        props.on.set(true);
        await clock.settle();
        set('b');
        await clock.settle();
        expect([page.text(), page.errors]).toEqual(['b', []]);
      });
    }
  }

  it('a query gives what it finds', async () => {
    const source = signal<unknown>(null);
    const page = mount('{{ (source() | push)?.nativeElement.localName }}', { source });
    const owner = TestBed.createComponent(Owner).componentInstance;
    source.set(owner.query);
    owner.tag.set(true);
    await clock.settle();
    expect(page.element.textContent).toBe('i');
  });

  for (const [name, target] of Object.entries({ 'an object': {}, 'a function': () => {} })) {
    it(`a Proxy of ${name} that answers every property is a plain value`, () => {
      const proxy = new Proxy(target, { get: () => signal(0), has: () => true });
      const value = TestBed.runInInjectionContext(() => bindSignal(proxy));
      expect(value() === proxy).toBeTrue();
    });
  }

  it('an entry of a record that is undefined is as one that is left out', async () => {
    const [a, b] = [new BehaviorSubject(1), signal<unknown>(undefined)];
    const page = mount('<p *rxLet="{ a, b: b() }; let all">{{ all.a }}/{{ all.b }}</p>', { a, b });
    const texts = [page.text()];
    for (const next of [of('x'), undefined]) {
      b.set(next);
      await clock.settle();
      texts.push(page.text());
    }
    expect(texts).toEqual(['1/', '1/x', '1/']);
  });

  it('retry recovers a resource whose upstream has failed', async () => {
    const source = signal<unknown>(null);
    const page = mount(
      `<p *rxLet="source(); let value; error: oops">{{ value }}</p>
      <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`,
      { source },
    );
    let isDown = true;
    const after = (upstream: ResourceRef<string | undefined>) =>
      resource({
        params: ({ chain }) => chain(upstream),
        loader: ({ params }) => Promise.resolve(`${params}!`),
      });
    const loader = () => (isDown ? Promise.reject(new Error('down')) : Promise.resolve('up'));
    source.set(TestBed.runInInjectionContext(() => after(after(resource({ loader })))));
    await clock.settle();
    isDown = false;
    page.find('button').click();
    await clock.settle();
    expect(page.text()).toBe('up!!');
  });
});

/** Firefox has none. */
const NativeObservable = Reflect.get(window, 'Observable') as
  | (new (
      start: (subscriber: {
        next(value: string): void;
        addTeardown(end: () => void): void;
      }) => void,
    ) => object)
  | undefined;

if (NativeObservable) {
  describe("The browser's own Observable", () => {
    const clock = useClock();
    const uses: Record<string, (native: never) => unknown> = {
      'a source': (native) => native,
      'the answer of a loadable': (native) => loadable(() => native),
      'the source of a Conduit': (native) => {
        const conduit = Conduit.from(native);
        return conduit.pipe(finalize(() => conduit.complete()));
      },
    };
    for (const [name, use] of Object.entries(uses)) {
      it(`is shown and unsubscribed as ${name}`, async () => {
        let isOpen = false;
        const native = new NativeObservable((subscriber) => {
          isOpen = true;
          subscriber.addTeardown(() => (isOpen = false));
          subscriber.next('native');
        });
        const page = mount('{{ source | push }}', { source: use(native as never) });
        await clock.settle();
        expect([page.text(), isOpen]).toEqual(['native', true]);
        page.fixture.destroy();
        await clock.settle();
        expect(isOpen).toBeFalse();
      });
    }
  });
}
