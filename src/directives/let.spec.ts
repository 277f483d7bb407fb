import {
  ApplicationRef,
  Component,
  contentChildren,
  ContentChildren,
  Directive,
  QueryList,
  signal,
  viewChildren,
  ViewChildren,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RxLet, type RxStrategy } from 'rx-frame';
import { BehaviorSubject, defer, EMPTY, NEVER, of, Subject } from 'rxjs';
import { useClock } from '../spec-kit/clock';
import { component, mount } from '../spec-kit/mount';

const TEMPLATES = `
  <ng-template #wait>wait</ng-template>
  <ng-template #none>none</ng-template>
  <ng-template #done let-last>done {{ last }}</ng-template>
  <ng-template #oops let-last let-error="error" let-retry="retry">
    <button (click)="retry()">{{ error }} {{ last }}</button>
  </ng-template>`;

@Directive({ selector: '[xOption]' })
class Option {}

@Component({ selector: 'x-select', template: '<ng-content />' })
class Select {
  @ContentChildren(Option, { descendants: true }) list!: QueryList<Option>;
  readonly options = contentChildren(Option, { descendants: true });
}

@Component({
  imports: [RxLet, Option, Select],
  template: ` <div *rxLet="outer; strategy: strategy">
    <x-select>
      <ng-container *rxLet="items; let items; strategy: strategy">
        @for (item of items; track item) {
          <i xOption></i>
        }
      </ng-container>
    </x-select>
  </div>`,
})
class Form {
  strategy: RxStrategy = 'frame';
  readonly outer = new BehaviorSubject(0);
  readonly items = new Subject<number[]>();
  @ViewChildren(Option) list!: QueryList<Option>;
  readonly options = viewChildren(Option);
  readonly selects = viewChildren(Select);
}

describe('*rxLet', () => {
  const clock = useClock();
  let source: Subject<unknown>;
  beforeEach(() => (source = new Subject()));

  function bind(keys: string, first: unknown = source, props: object = {}) {
    const s = signal(first);
    const page = mount(`<p *rxLet="s(); let v; ${keys}">[{{ v }}]</p>${TEMPLATES}`, {
      s,
      ...props,
    });
    return { ...page, swap: (next: unknown) => (s.set(next), page.check()) };
  }

  async function emit(value: unknown) {
    source.next(value);
    await clock.frame();
  }

  it('names the value with as', () => {
    expect(mount('<p *rxLet="s as user">{{ user }}</p>', { s: of('Ada') }).text()).toBe('Ada');
  });

  it('creates its view once, and keeps it across values and sources that have one', async () => {
    const page = bind('');
    expect(page.find('p')).toBeNull();
    await emit(1);
    const body = page.find('p');
    await emit(2);
    page.swap(of(3));
    expect(page.text()).toBe('[3]');
    expect(page.find('p')).toBe(body);
  });

  it('never runs the body on nothing, when an error comes before any value', async () => {
    const page = mount('<p *rxLet="source; let user">{{ user.name }}</p>', { source });
    source.error('no');
    await clock.settle();
    expect(page.find('p')).toBeNull();
    expect(page.errors).toEqual(['no']);
  });

  it('renders the same object again, changed in place', async () => {
    const user = { name: 'Ada' };
    const page = mount('<p *rxLet="source; let user">{{ user.name }}</p>', { source });
    await emit(user);
    await emit(Object.assign(user, { name: 'Grace' }));
    expect(page.text()).toBe('Grace');
  });

  it('shows suspense while pending, and takes undefined as a value', async () => {
    const page = bind('suspense: wait');
    expect(page.text()).toBe('wait');
    await emit(undefined);
    expect(page.text()).toBe('[]');
    page.swap(NEVER);
    expect(page.text()).toBe('wait');
    page.swap(null);
    expect(page.text()).toBe('');
  });

  it('shows error instead of the body, and still reports it once', async () => {
    const page = bind('error: oops');
    source.next('last');
    source.error('broke');
    await clock.settle();
    expect(page.text()).toBe('broke last');
    expect(page.errors).toEqual(['broke']);
  });

  it('subscribes again on retry()', async () => {
    const page = bind(
      'error: oops; suspense: wait',
      defer(() => (source = new Subject())),
    );
    source.error(undefined);
    await clock.frame();
    page.find('button').click();
    await clock.frame();
    expect(page.text()).toBe('wait');
    await emit('again');
    expect(page.text()).toBe('[again]');
  });

  it('shows empty for a completion with no value, and complete for any other', () => {
    const page = bind('empty: none; complete: done', EMPTY);
    expect(page.text()).toBe('none');
    page.swap(of(1));
    expect(page.text()).toBe('done 1');
  });

  it('shows complete for an empty source if there is no empty template', () => {
    expect(bind('complete: done', EMPTY).text()).toBe('done');
  });

  it('shows the body at once with initial, even undefined', async () => {
    const initial = signal<unknown>(undefined);
    const page = bind('initial: initial()', source, { initial });
    const body = page.find('p');
    expect(page.text()).toBe('[]');
    initial.set(0);
    page.check();
    expect(page.text()).toBe('[0]');
    await emit(1);
    expect(page.text()).toBe('[1]');
    expect(page.find('p')).toBe(body);
  });

  it('keeps the old value while a new source is pending, and no longer', async () => {
    const page = bind('keep: true; suspense: wait', NEVER);
    expect(page.text()).toBe('wait');
    page.swap(of('old'));
    page.swap(source);
    expect(page.text()).toBe('[old]');
    await emit('new');
    expect(page.text()).toBe('[new]');
    page.swap(EMPTY);
    expect(page.text()).toBe('');
  });

  it('follows a template that changes', () => {
    const which = signal(true);
    const page = bind('suspense: which() ? wait : none', source, { which });
    which.set(false);
    page.check();
    expect(page.text()).toBe('none');
  });

  it('tells its state in the context', async () => {
    const page = mount(
      `<p *rxLet="source; initial: 0; let s = suspense; let f = failed; let e = error; let c = complete">
        {{ s }} {{ f }} {{ e }} {{ c }}
      </p>`,
      { source },
    );
    expect(page.text()).toBe('true false false');
    source.error('e');
    await clock.frame();
    expect(page.text()).toBe('false true e false');
  });

  it('calls rendered with each value once it is in the DOM', async () => {
    const calls: string[] = [];
    const values = new BehaviorSubject(1);
    const rendered = (value: number) => calls.push(`${value} ${page.text()}`);
    const page = bind('rendered: rendered', values, { rendered });
    await clock.settle();
    values.next(2);
    values.next(3);
    await clock.settle();
    values.complete();
    await clock.settle();
    expect(calls).toEqual(['1 [1]', '3 [3]']);
  });

  it('goes on, as do other bindings, when rendered throws', async () => {
    const rendered = () => {
      throw 'callback';
    };
    const page = mount(
      '<i *rxLet="source; let v; rendered: rendered">{{ v }}</i>{{ source | push }}',
      { source, rendered },
    );
    await emit(1);
    await emit(2);
    expect(page.text()).toBe('22');
    expect(page.errors).toEqual(['callback', 'callback']);
  });

  it('checks its own view alone, once a frame', async () => {
    const checks = { host: 0, body: 0, sibling: 0 };
    const count = (name: keyof typeof checks) => void checks[name]++;
    const page = mount(
      `{{ count('host') }}<p *rxLet="source; let v">{{ count('body') }}{{ v }}</p>
      <p *rxLet="1">{{ count('sibling') }}</p>`,
      { source, count },
    );
    source.next(0);
    await clock.settle();
    Object.assign(checks, { host: 0, body: 0, sibling: 0 });
    for (let value = 1; value <= 9; value++) source.next(value);
    await clock.settle();
    TestBed.inject(ApplicationRef).tick();
    expect(page.text()).toBe('9');
    expect(checks).toEqual({ host: 0, body: 1, sibling: 0 });
  });

  it("follows its component's signals after a check of its own", async () => {
    const unit = signal('m');
    const page = mount('<p *rxLet="source; let v">{{ v }}{{ unit() }}</p>', { source, unit });
    await emit(1);
    await emit(2);
    unit.set('km');
    await clock.settle();
    expect(page.text()).toBe('2km');
  });

  for (const [name, template] of Object.entries({
    'a pipe has checked with it': '{{ source | push }}<p *rxLet="source">{{ s() }}</p>',
    'a boundary has revealed': '<div [rxSuspense]="wait"><p *rxLet="source">{{ s() }}</p></div>',
    'is idle beside one that renders': `<p *rxLet="1; strategy: 'idle'">{{ s() }}</p><p *rxLet="source"></p>`,
  })) {
    it(`follows the signals of a body that ${name}`, async () => {
      const s = signal('a');
      const page = mount(template + TEMPLATES, { source, s });
      for (const step of [
        () => s.set('b'),
        () => s.set('c'),
        () => source.next(''),
        () => s.set('d'),
      ]) {
        await clock.settle();
        step();
      }
      await clock.settle();
      expect(page.text()).toBe('d');
    });
  }

  for (const guard of ['user()', 'source | push']) {
    it(`does not fail in a body that @if (${guard}) is about to remove`, async () => {
      const user = signal<object | null>({ name: 'Ada' });
      source = new BehaviorSubject<unknown>(user());
      const page = mount(`@if (${guard}) {<p *rxLet="source; let u">{{ u.name }}</p>}`, {
        source,
        user,
      });
      await clock.settle();
      source.next(null);
      user.set(null);
      await clock.frame();
      await clock.settle();
      expect([page.text(), page.errors]).toEqual(['', []]);
    });
  }

  it('cannot hang the page by emitting in a microtask after each render', async () => {
    let renders = 0;
    const again = () => void (++renders < 5000 && queueMicrotask(() => source.next(renders)));
    mount(`<p *rxLet="source; strategy: 'immediate'">{{ again() }}</p>`, { source, again });
    source.next(0);
    await clock.microtasks();
    expect(renders).toBeGreaterThan(1);
    expect(renders).toBeLessThan(500);
  });

  for (const strategy of ['frame', 'immediate', 'idle'] as const) {
    it(`keeps content and view queries true, decorator and signal (${strategy})`, async () => {
      const fixture = TestBed.createComponent(Form);
      const form = Object.assign(fixture.componentInstance, { strategy });
      await clock.settle();
      for (const items of [[1, 2], [1, 2, 3], []]) {
        form.items.next(items);
        await clock.settle();
        const [select] = form.selects();
        const lengths = [form.list, form.options(), select.list, select.options()].map(
          (q) => q.length,
        );
        expect(lengths).toEqual(lengths.map(() => items.length));
      }
    });
  }

  it('leaves its content in a view that is animating away', async () => {
    let finish!: () => void;
    const leave = (event: { animationComplete(): void }) =>
      (finish = () => event.animationComplete());
    const s = signal<unknown>(of({ name: 'Ada' }));
    const Leaving = component(
      {
        selector: 'x-leaving',
        template: '<p *rxLet="s(); let user" (animate.leave)="leave($event)">{{ user.name }}</p>',
      },
      class {
        s = s;
        leave = leave;
      },
    );
    const page = mount('<x-leaving />', {}, { imports: [Leaving] });
    await clock.settle();
    s.set(NEVER);
    await clock.settle();
    expect(page.text()).toBe('Ada');
    finish();
    await clock.settle();
    expect(page.text()).toBe('');
    expect(page.errors).toEqual([]);
  });
});
