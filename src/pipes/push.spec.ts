import {
  ApplicationRef,
  ChangeDetectionStrategy,
  Input,
  signal,
  ViewChild,
  ViewContainerRef,
  type TemplateRef,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { EMPTY, NEVER, Subject } from 'rxjs';
import { useClock } from '../spec-kit/clock';
import { component, mount } from '../spec-kit/mount';

describe('push', () => {
  const clock = useClock();
  let source: Subject<unknown>;
  let checks: number;
  const count = () => void checks++;
  beforeEach(() => ([source, checks] = [new Subject(), 0]));

  it('gives null while waiting, and then even undefined', async () => {
    const page = mount('{{ (source | push) === null }} {{ (source | push) === undefined }}', {
      source,
    });
    expect(page.text()).toBe('true false');
    source.next(undefined);
    await clock.frame();
    expect(page.text()).toBe('false true');
  });

  it('gives initial whenever there is no value', async () => {
    const s = signal<unknown>(source);
    const page = mount(`{{ s() | push: { initial: 'initial' } }}`, { s });
    expect(page.text()).toBe('initial');
    source.next(null);
    await clock.frame();
    expect(page.text()).toBe('');
    for (const next of [NEVER, EMPTY, null]) {
      s.set(next);
      page.check();
      expect(page.text()).toBe('initial');
    }
  });

  it('takes a strategy among its options', async () => {
    const page = mount(`{{ source | push: { initial: 0, strategy: 'immediate' } }}`, { source });
    source.next(1);
    await Promise.resolve();
    expect(page.text()).toBe('1');
  });

  it('checks its component for the same object or primitive again, as async does', async () => {
    const list = ['a'];
    const page = mount('{{ count() }}{{ source | push }}', { source, count });
    source.next(1);
    await clock.settle();
    checks = 0;
    source.next(1);
    await clock.settle();
    expect(checks).toBe(1);
    source.next(list);
    await clock.settle();
    source.next(list);
    await clock.settle();
    expect(checks).toBe(3);
    expect(page.text()).toBe('a');
  });

  it('checks its component once a frame, however many pipes and values', async () => {
    const cells = Array.from({ length: 50 }, () => new Subject<number>());
    const page = mount('{{ count() }} @for (cell of cells; track cell) { {{ cell | push }} }', {
      cells,
      count,
    });
    await clock.settle();
    checks = 0;
    for (let value = 1; value <= 3; value++) for (const cell of cells) cell.next(value);
    await clock.settle();
    expect(checks).toBe(1);
    expect(page.text()).toBe(cells.map(() => 3).join(' '));
  });

  it("updates a child's input, and checks the child once when its own pipe has changed too", async () => {
    const own = new Subject();
    class Child {
      n: unknown;
      own = own;
      count = count;
    }
    (Input() as PropertyDecorator)(Child.prototype, 'n');
    const imports = [
      component({ selector: 'x-child', template: '{{ count() }}{{ n }}{{ own | push }}' }, Child),
    ];
    const page = mount('<x-child [n]="source | push" />', { source }, { imports });
    await clock.settle();
    checks = 0;
    own.next('b');
    source.next('a');
    await clock.frame();
    expect(page.text()).toBe('ab');
    expect(checks).toBe(1);
  });

  it("reports a throwing component's error once, however many pipes wait behind it", async () => {
    const failure = new Error();
    const explode = (value: unknown) => {
      if (value) throw failure;
    };
    const page = mount('{{ explode(source | push) }}{{ source | push }}{{ source | push }}', {
      source,
      explode,
    });
    await clock.settle();
    source.next(1);
    await clock.settle();
    expect(page.errors).toEqual([failure]);
  });

  it('has the newest value when its template stops passing it by', async () => {
    const on = signal(true);
    const page = mount(`{{ on() ? (source | push) : 'off' }}`, { source, on });
    on.set(false);
    for (let value = 0; value <= 3; value++) {
      await clock.settle();
      source.next(value);
    }
    await clock.settle();
    on.set(true);
    await clock.settle();
    expect(page.text()).toBe('3');
  });

  it('keeps decorator queries true', async () => {
    class Host {
      item: unknown;
      source = source;
    }
    (ViewChild('item') as PropertyDecorator)(Host.prototype, 'item');
    const fixture = TestBed.createComponent(
      component({ template: '@if (source | push) {<i #item></i>}' }, Host),
    );
    fixture.detectChanges();
    source.next(true);
    await clock.frame();
    expect(fixture.componentInstance.item).toBeDefined();
  });

  describe('in a template that is shown elsewhere', () => {
    function declare() {
      class Owner {
        template!: TemplateRef<unknown>;
        source = source;
      }
      (ViewChild('t') as PropertyDecorator)(Owner.prototype, 'template');
      const template =
        '<ng-template #t><b>{{ source | push }}{{ source | push }}</b></ng-template>';
      const owner = TestBed.createComponent(component({ template }, Owner));
      owner.detectChanges();
      return owner;
    }
    const textOf = (view: { rootNodes: Node[] }) => view.rootNodes[0].textContent;

    it('renders in the same frame', async () => {
      const view = declare().componentInstance.template.createEmbeddedView({});
      TestBed.inject(ApplicationRef).attachView(view);
      view.detectChanges();
      await clock.settle();
      source.next('a');
      await clock.frame();
      expect(textOf(view)).toBe('aa');
    });

    it('renders after the declaring component is gone', async () => {
      const owner = declare();
      class Outlet {
        container!: ViewContainerRef;
      }
      (ViewChild('here', { read: ViewContainerRef }) as PropertyDecorator)(
        Outlet.prototype,
        'container',
      );
      const changeDetection = ChangeDetectionStrategy.OnPush;
      const outlet = TestBed.createComponent(
        component({ template: '<ng-container #here />', changeDetection }, Outlet),
      );
      outlet.detectChanges();
      const view = outlet.componentInstance.container.createEmbeddedView(
        owner.componentInstance.template,
      );
      await clock.settle();
      owner.destroy();
      source.next('a');
      await clock.settle();
      expect(textOf(view)).toBe('aa');
    });
  });
});
