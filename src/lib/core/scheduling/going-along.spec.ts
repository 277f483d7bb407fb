import { ChangeDetectorRef, inject, NgZone, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { bindEffect } from 'rx-frame';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { adapters, effectAdapter } from '../../../spec-kit/adapters';
import { useClock } from '../../../spec-kit/clock';
import { component, mount } from '../../../spec-kit/mount';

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

    it(`sees each value after whenStable (${adapter.name})`, async () => {
      const { source, fixture, text } = setUp();
      for (let value = 1; value <= 10; value++) {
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

describe('going along with Angular', () => {
  const clock = useClock();

  it('runs the first value of an effect only once its owner has its inputs', async () => {
    const seen: unknown[] = [];
    class Child {
      name = 'unset';
      constructor() {
        bindEffect(of(1), () => seen.push(this.name));
      }
    }
    const child = component({ selector: 'x-child', template: '', inputs: ['name'] }, Child);
    mount(`<x-child [name]="'Ada'" />`, {}, { imports: [child] });
    await clock.settle();
    expect(seen).toEqual(['Ada']);
  });

  it('leaves a zone as it found it, since the zone may serve other apps', () => {
    mount('{{ source | push }}', { source: of(1) });
    const zone = TestBed.inject(NgZone);
    const isUntouched = () =>
      (['run', 'runOutsideAngular'] as const).map(
        (name) => zone[name] === (Object.getPrototypeOf(zone) as NgZone)[name],
      );
    expect(isUntouched()).toEqual([false, false]);
    TestBed.resetTestingModule();
    expect(isUntouched()).toEqual([true, true]);
  });

  it('updates a component that is detached, as its own detectChanges() would', async () => {
    const source = new BehaviorSubject(1);
    let detector!: ChangeDetectorRef;
    class Child {
      readonly source = source;
      constructor() {
        detector = inject(ChangeDetectorRef);
      }
    }
    const child = component({ selector: 'x-child', template: '{{ source | push }}' }, Child);
    const { text } = mount('<x-child />', {}, { imports: [child] });
    detector.detach();
    source.next(2);
    await clock.settle();
    expect(text()).toBe('2');
  });
});
