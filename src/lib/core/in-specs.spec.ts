import { ApplicationRef, NgZone, signal, type ChangeDetectorRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { bindSignal, RxPush } from 'rx-frame';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { adapters, effectAdapter, templateAdapters } from '../../spec-kit/adapters';
import { component, mount } from '../../spec-kit/mount';

// The generated and the fixed cases of whole apps are in test/timing.

describe('a spec written for async, with no provider', () => {
  for (const adapter of [...adapters, effectAdapter]) {
    const setUp = () => {
      const source = new Subject<number>();
      const props = { source: signal(source) };
      const { markup, imports } = adapter.use('source', props);
      return { source, ...mount(markup, props, { imports }) };
    };

    it(`sees each value after detectChanges (${adapter.name})`, () => {
      const { source, check, text } = setUp();
      for (let value = 1; value <= 20; value++) {
        source.next(value);
        check();
        expect(text()).toBe(`${value}`);
      }
    });

    it(`sees each value after whenStable, 1,000 times on the real clock (${adapter.name})`, async () => {
      const { source, fixture, text } = setUp();
      for (let value = 1; value <= 1000; value++) {
        source.next(value);
        await fixture.whenStable();
        expect(text()).toBe(`${value}`);
      }
    });
  }

  it('sees its own change to the host beside a value', () => {
    const source = new Subject<number>();
    const state = { label: 'old' };
    const { check, text } = mount('{{ state.label }} {{ source | push }}', { source, state });
    state.label = 'new';
    source.next(1);
    check();
    expect(text()).toBe('new 1');
  });
});

describe('a spec written for async', () => {
  for (const adapter of templateAdapters.slice(0, 2)) {
    it(`fails when its template throws on a new value (${adapter.name})`, async () => {
      const source = new BehaviorSubject<unknown>('fine');
      const { markup } = adapter.use('source', {});
      class Host {
        source = signal(source);
      }
      const fixture = TestBed.createComponent(component({ template: markup }, Host));
      await fixture.whenStable();
      source.next({ toString: () => throwing('broken') });
      await expectAsync(fixture.whenStable()).toBeRejectedWithError('broken');
    });
  }

  it('keeps its spies on the zone and the app', () => {
    const spies = [
      spyOn(TestBed.inject(NgZone), 'run').and.callThrough(),
      spyOn(TestBed.inject(ApplicationRef), 'tick').and.callThrough(),
    ];
    const template = '{{ source | push }}<i *rxLet="source"></i>';
    TestBed.createComponent(
      component(
        { template },
        class {
          source = of(1);
        },
      ),
    ).detectChanges();
    expect(Reflect.get(TestBed.inject(NgZone), 'run')).toBe(spies[0]);
    expect(Reflect.get(TestBed.inject(ApplicationRef), 'tick')).toHaveBeenCalled();
  });

  it('may click under fake timers, and again under real ones', async () => {
    const count = new BehaviorSubject(0);
    const template = '<button (click)="count.next(count.value + 1)">{{ count | push }}</button>';
    const { fixture, find, text } = mount(template, { count });
    jasmine.clock().withMock(() => {
      find('button').click();
      jasmine.clock().tick(100);
    });
    await fixture.whenStable();
    find('button').click();
    await fixture.whenStable();
    expect(text()).toBe('2');
  });

  it('can make the pipe by hand', () => {
    const source = new BehaviorSubject(0);
    const detector = jasmine.createSpyObj<ChangeDetectorRef>(['markForCheck']);
    const pipe = TestBed.runInInjectionContext(() => new RxPush(detector));
    for (let value = 0; value < 20; value++) {
      source.next(value);
      expect(pipe.transform(source)).toBe(value);
    }
    expect(detector.markForCheck.calls.count()).toBe(19);
  });

  it('reads a bindSignal straight after each emission', () => {
    const source = new BehaviorSubject(0);
    const value = TestBed.runInInjectionContext(() => bindSignal(source));
    for (let each = 1; each < 200; each++) {
      source.next(each);
      expect(value()).toBe(each);
    }
  });
});

function throwing(message: string): never {
  throw new Error(message);
}
