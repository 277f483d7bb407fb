import { inject, resource, signal } from '@angular/core';
import { bindEffect, bindHost, bindSignal, provideRxFrame, RxSuspense } from 'rx-frame';
import { BehaviorSubject, NEVER, of, Subject } from 'rxjs';
import { adapters, templateAdapters } from '../spec-kit/adapters';
import { useClock } from '../spec-kit/clock';
import { component, mount, type MountOptions } from '../spec-kit/mount';

describe('rxSuspense', () => {
  const clock = useClock();
  let a: Subject<unknown>;
  let b: Subject<unknown>;
  beforeEach(() => ([a, b] = [new Subject(), new Subject()]));

  function suspend(content: string, inputs = '', props: object = {}, options?: MountOptions) {
    const page = mount(
      `<section [rxSuspense]="wait" #boundary="rxSuspense" ${inputs}>${content}</section>
      <ng-template #wait>wait</ng-template><ng-template #inner>inner</ng-template>
      <data hidden>{{ boundary.pending() }}</data>`,
      { a, b, ...props },
      options,
    );
    return {
      ...page,
      host: page.find('section'),
      pending: () => page.find('data').textContent === 'true',
    };
  }

  for (const adapter of adapters) {
    it(`waits for ${adapter.name} in a child component, from the first pass`, async () => {
      const props = { a: signal(a) };
      const { markup, imports } = adapter.use('a', props);
      const Child = component(
        { selector: 'x-child', template: markup, imports },
        class {
          a = props.a;
        },
      );
      const page = suspend('page <x-child />', '', {}, { imports: [Child] });
      expect([page.text(), page.pending(), page.host.ariaBusy]).toEqual(['wait', true, 'true']);
      a.next('value');
      await clock.frame();
      expect([page.text(), page.pending(), page.host.ariaBusy]).toEqual([
        'page value',
        false,
        null,
      ]);
    });
  }

  it('never shows the fallback if every value is there', () => {
    expect(suspend('{{ now | push }}', '', { now: of('now') }).text()).toBe('now');
  });

  const on = signal(true);
  for (const [name, end] of Object.entries({
    completion: () => a.complete(),
    failure: () => a.error('no'),
    removal: () => on.set(false),
  })) {
    it(`ends a wait on ${name}`, async () => {
      on.set(true);
      const page = suspend('page @if (on()) { {{ a | push }} }', '', { on });
      end();
      await clock.settle();
      expect(page.text()).toBe('page');
    });
  }

  it('leaves a binding to the nearest boundary', () => {
    expect(suspend('<p>outer</p><p [rxSuspense]="inner">{{ a | push }}</p>').text()).toBe(
      'outer inner',
    );
  });

  it('does not count a binding that has something of its own to show', () => {
    const page = suspend(
      `{{ a | push: { initial: 1 } }} <i *rxLet="a; let v; initial: 2">{{ v }}</i> <i *rxLet="a; suspense: inner"></i>`,
    );
    expect(page.text()).toBe('1 2inner');
  });

  it('counts a keep binding only until it has a value to keep', async () => {
    const s = signal(a);
    const page = suspend('<i *rxLet="s(); let v; keep: true">{{ v }}</i>', '', { s });
    expect(page.text()).toBe('wait');
    a.next('old');
    await clock.frame();
    s.set(b);
    await clock.settle();
    expect([page.text(), page.pending()]).toEqual(['old', false]);
  });

  it('hides nothing with no fallback, and is still pending', () => {
    const page = mount('<p rxSuspense>page {{ a | push }}</p>', { a });
    expect([page.text(), page.find('p').ariaBusy]).toEqual(['page', 'true']);
  });

  it('reveals a waterfall in one frame', async () => {
    const c = new Subject();
    const Child = component(
      { selector: 'x-child', template: '@if (c(); as v) { {{ v }}{{ d | push }} }' },
      class {
        c = bindSignal(c);
        d = b;
      },
    );
    const page = suspend(
      '<p *rxLet="a; let v">{{ v }}<x-child /></p>',
      '',
      {},
      { imports: [Child] },
    );
    const shown = spyOn(page.host, 'removeAttribute').and.callThrough();
    for (const [source, text] of [
      [a, 'wait'],
      [c, 'wait'],
      [b, 'x xx'],
    ] as const) {
      expect(shown).not.toHaveBeenCalledWith('aria-busy');
      source.next('x');
      await clock.frame();
      expect(page.text()).toBe(text);
    }
  });

  it('goes pending before the paint when only a deep component was checked', async () => {
    const s = signal<unknown>(of('old'));
    const Child = component(
      { selector: 'x-child', template: '{{ s() | push }}' },
      class {
        s = s;
      },
    );
    const page = suspend('<x-child />', '', {}, { imports: [Child] });
    await clock.settle();
    s.set(a);
    await clock.nextTimer();
    expect(page.text()).toBe('wait');
  });

  describe('while it hides its content,', () => {
    async function hideAndReveal(
      page: ReturnType<typeof suspend>,
      s: { set(v: unknown): void },
      during = () => {},
    ) {
      s.set(a);
      await clock.settle();
      expect(page.text()).toBe('wait');
      during();
      await clock.settle();
      expect(page.text()).toBe('wait');
      a.next('');
      await clock.settle();
    }

    it('beats any display rule, and puts the inline one back', async () => {
      const sheet = document.head.appendChild(document.createElement('style'));
      sheet.textContent = '#host#host { display: grid !important }';
      const [s, display] = [signal<unknown>(1), new BehaviorSubject('flex')];
      const inputs = `id="host" [rxBind]="{ 'style.display': display }"`;
      const page = suspend('page{{ s() | push }}', inputs, { s, display });
      await hideAndReveal(page, s, () => display.next('table'));
      sheet.remove();
      expect(page.host.style.cssText).toBe('display: table;');
    });

    it('keeps it alive but out of reach, and gives the focus back', async () => {
      const s = signal<unknown>(1);
      const page = suspend('<input readonly /><button>b</button>{{ s() | push }}', '', { s });
      const input = page.find<HTMLInputElement>('input');
      input.value = 'typed';
      input.focus();
      await hideAndReveal(page, s, () => {
        input.blur();
        page.find('button').focus();
        expect(document.activeElement).toBe(document.body);
      });
      expect(document.activeElement).toBe(input);
      expect(input.value).toBe('typed');
    });

    it('leaves the focus with a user who has moved on', async () => {
      const s = signal<unknown>(1);
      const page = suspend('<input readonly />{{ s() | push }}', '', { s });
      const elsewhere = page.element.appendChild(document.createElement('input'));
      page.find('input').focus();
      await hideAndReveal(page, s, () => elsewhere.focus());
      expect(document.activeElement).toBe(elsewhere);
    });
  });

  it('keeps new content hidden during the delay, and skips the fallback for a quick value', async () => {
    const page = suspend('page {{ a | push }}', 'rxSuspenseDelay="200"');
    await clock.advance(199);
    expect(page.text()).toBe('');
    expect(page.isStable()).toBeTrue();
    a.next('quick');
    await clock.frame();
    await clock.advance(10);
    expect(page.text()).toBe('page quick');
    expect(clock.requests()).toBe(0);
  });

  it('keeps revealed content as it is during the delay, and then shows the fallback', async () => {
    const s = signal<unknown>(of('old'));
    const page = suspend('{{ s() | push }}', '[rxSuspenseDelay]="200"', { s });
    s.set(a);
    await clock.advance(199);
    expect(page.text()).toBe('old');
    await clock.advance(1);
    expect(page.text()).toBe('wait');
  });

  it('keeps the fallback for its minimum, and the app unstable with it', async () => {
    const page = suspend('{{ a | push }}', 'rxSuspenseMinimum="500"');
    a.next('value');
    await clock.frame();
    await clock.advance(499);
    expect([page.text(), page.isStable()]).toEqual(['wait', false]);
    await clock.advance(1);
    expect([page.text(), page.isStable()]).toEqual(['value', true]);
  });

  for (const adapter of templateAdapters) {
    it(`keeps old values up with rxSuspenseKeep, and switches them together (${adapter.name})`, async () => {
      const props = { x: signal<unknown>(NEVER), y: signal<unknown>(of('y0')) };
      const content = ['x', 'y'].map((key) => adapter.use(key, props).markup).join('|');
      const page = suspend(content, 'rxSuspenseKeep', props);
      expect(page.text()).toBe('wait');
      props.x.set(of('x0'));
      await clock.settle();
      props.x.set(a);
      props.y.set(b);
      await clock.settle();
      a.next('x1');
      await clock.settle();
      a.next('x2');
      expect([page.text(), page.pending(), page.isStable()]).toEqual(['x0|y0', true, true]);
      b.next('y1');
      await clock.frame();
      expect([page.text(), page.pending()]).toEqual(['x2|y1', false]);
    });

    it(`holds updates while rxSuspenseWhen is true, in inner boundaries too (${adapter.name})`, async () => {
      const [busy, values] = [new Subject<boolean>(), new BehaviorSubject(0)];
      const props = { x: signal(values), busy };
      const { markup } = adapter.use('x', props);
      const page = suspend(
        `${markup}|<span rxSuspense>${markup}</span>`,
        'rxSuspenseKeep [rxSuspenseWhen]="busy"',
        props,
      );
      values.next(1);
      busy.next(true);
      values.next(2);
      await clock.settle();
      values.next(3);
      await clock.settle();
      expect([page.text(), page.pending()]).toEqual(['0|0', true]);
      busy.next(false);
      await clock.frame();
      expect([page.text(), page.pending()]).toEqual(['3|3', false]);
    });
  }

  it('follows a binding that gets yet another source while it waits for the others', async () => {
    const [x, y, c] = [signal<unknown>(of(0)), signal<unknown>(of(0)), new Subject()];
    const page = suspend('{{ x() | push }}|{{ y() | push }}', 'rxSuspenseKeep', { x, y });
    for (const step of [() => x.set(a), () => y.set(b), () => a.next(1), () => x.set(c)]) {
      step();
      await clock.settle();
    }
    c.next(2);
    b.next(2);
    await clock.frame();
    expect(page.text()).toBe('2|2');
  });

  it('takes a signal or a plain value for rxSuspenseWhen', async () => {
    const busy = signal(true);
    const page = suspend(
      '<p [rxSuspense]="inner" [rxSuspenseWhen]="!busy()">page</p>',
      '[rxSuspenseWhen]="busy"',
      { busy },
    );
    expect(page.text()).toBe('wait');
    busy.set(false);
    await clock.settle();
    expect(page.text()).toBe('inner');
  });

  it("begins a signal's hold before a pipe reads a signal set with it", async () => {
    const [busy, s] = [signal(false), signal('old')];
    const page = suspend('{{ s | push }}', 'rxSuspenseKeep [rxSuspenseWhen]="busy"', { busy, s });
    s.set('new');
    busy.set(true);
    await clock.settle();
    expect(page.text()).toBe('old');
  });

  it('lets go of a held binding that becomes immediate', async () => {
    const how = signal('frame');
    const page = mount('<p rxSuspense [rxSuspenseWhen]="true">{{ a | push: how() }}</p>', {
      a,
      how,
    });
    a.next(1);
    how.set('immediate');
    await clock.settle();
    expect(page.text()).toBe('1');
  });

  it('sees a resource arrive for a pipe that its template no longer evaluates', async () => {
    let answer!: (value: string) => void;
    const off = signal(false);
    class Child {
      off = off;
      data = resource({ loader: () => new Promise((resolve) => (answer = resolve)) });
    }
    const template = '@if (off()) {off} @else if (data | push) {on}';
    const page = suspend(
      '<x-child />',
      '',
      {},
      { imports: [component({ selector: 'x-child', template }, Child)] },
    );
    off.set(true);
    await clock.settle();
    answer('late');
    await clock.settle();
    expect(page.text()).toBe('off');
  });

  it("does not pass its own display for the element's to [rxBind]", async () => {
    const page = suspend('page', '[rxBind]="{ style: a }"');
    for (const style of [{ display: 'flex' }, {}]) {
      a.next(style);
      await clock.settle();
    }
    expect([page.text(), page.host.style.cssText]).toEqual(['page', '']);
  });

  it('ends a hold whose source fails', async () => {
    const page = suspend('page', '[rxSuspenseWhen]="a"');
    a.next(true);
    await clock.settle();
    a.error('no');
    await clock.settle();
    expect([page.text(), page.errors]).toEqual(['page', ['no']]);
  });

  it('is not kept waiting by a binding in its own fallback', async () => {
    const page = mount(
      '<p [rxSuspense]="own">{{ a | push }}<ng-template #own>wait{{ b | push }}</ng-template></p>',
      { a, b },
    );
    expect(page.text()).toBe('wait');
    a.next('value');
    await clock.settle();
    expect(page.text()).toBe('value');
  });

  it('waits for the first render of an idle binding', async () => {
    const page = suspend(`<i *rxLet="1; let v; strategy: 'idle'">{{ v }}</i>`);
    expect(page.text()).toBe('wait');
    await clock.advance(0);
    expect(page.text()).toBe('1');
  });

  describe('with the defaults of provideRxFrame', () => {
    const options = () => {
      const fallback = component({ selector: 'x-spinner', template: 'spinner' }, class {});
      return { providers: [provideRxFrame({ suspense: { fallback, delay: 10, minimum: 20 } })] };
    };

    it('shows that component, with that delay and minimum', async () => {
      const page = mount('<p rxSuspense>{{ a | push }}</p>', { a }, options());
      expect(page.text()).toBe('');
      await clock.advance(10);
      a.next('value');
      await clock.frame();
      expect(page.text()).toBe('spinner');
      await clock.advance(20);
      expect(page.text()).toBe('value');
    });

    it('shows none for null', async () => {
      const page = mount('<p [rxSuspense]="null">page{{ a | push }}</p>', { a }, options());
      await clock.advance(10);
      expect(page.text()).toBe('page');
    });

    it("as a host directive, waits for its component's class, view and content, but no effect", async () => {
      const [c, d] = [new Subject(), new Subject()];
      class Card {
        boundary = inject(RxSuspense);
        a = bindSignal(a);
        b = b;
        constructor() {
          bindHost({ title: d });
          bindEffect(NEVER, () => {});
        }
      }
      const template = '{{ a() }}{{ b | push }}<ng-content />';
      const imports = [
        component({ selector: 'x-card', template, hostDirectives: [RxSuspense] }, Card),
      ];
      const page = mount('<x-card>{{ c | push }}</x-card>', { c }, { ...options(), imports });
      for (const source of [a, b, c, d]) {
        await clock.advance(50);
        expect(page.text()).toBe('spinner');
        source.next('x');
        await clock.frame();
      }
      expect(page.text()).toBe('xxx');
    });
  });

  it('warns after 10 s, naming the bindings', async () => {
    const warn = spyOn(console, 'warn');
    suspend('{{ a | push }}<b [rxBind]="{ title: b }"></b>');
    await clock.advance(9_999);
    expect(warn).not.toHaveBeenCalled();
    await clock.advance(20_000);
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(
        /^RXF004: .*<section>.*<\w+> with push in Host, \[rxBind] "title" on <b>.*`initial`/,
      ),
    );
  });

  it('leaves no timer or task behind', async () => {
    const page = suspend('{{ a | push }}', 'rxSuspenseMinimum="500"');
    a.next(1);
    await clock.frame();
    page.fixture.destroy();
    await clock.advance(0);
    expect([clock.requests(), page.isStable()]).toEqual([0, true]);
  });

  it('says that it needs an element', () => {
    expect(() => mount('<ng-container rxSuspense />', {})).toThrowError(
      /^RXF003: rxSuspense .*Put it on an element/,
    );
  });

  it('names a time that is not one', () => {
    expect(() => suspend('', 'rxSuspenseDelay="2s"')).toThrowError(/^RXF005: .*"2s"/);
  });
});
