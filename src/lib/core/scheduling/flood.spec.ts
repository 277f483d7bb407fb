import { ApplicationRef, ChangeDetectorRef, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BehaviorSubject, Subject } from 'rxjs';
import { adapters, templateAdapters, type Adapter } from '../../../spec-kit/adapters';
import { useClock } from '../../../spec-kit/clock';
import { component, mount } from '../../../spec-kit/mount';

// Generated floods, and those with zone.js, are in test/timing.

describe('In a flood', () => {
  const clock = useClock();

  /** A page in a flood, with one value waiting. */
  async function flooded(adapter: Adapter, beside = '', more = {}) {
    const source = new BehaviorSubject<number | null>(1);
    const props = { source: signal(source), ...more };
    const { markup, imports } = adapter.use('source', props);
    const page = mount(`<p>${markup}</p><q>${beside}</q>`, props, { imports });
    let count = 1;
    const next = () => source.next(++count);
    await clock.flood(next);
    next();
    await clock.advance(1);
    const isCurrent = () => page.find('p').textContent === String(source.value ?? '');
    expect(isCurrent()).toBeFalse();
    return { ...page, source, next, isCurrent };
  }

  for (const adapter of adapters) {
    describe(adapter.name, () => {
      it('does not wait with the answer to a click', async () => {
        const page = await flooded(adapter);
        page.element.addEventListener('click', page.next);
        page.element.click();
        await clock.advance(0);
        expect(page.isCurrent()).toBeTrue();
      });

      it('does not wait once it completes', async () => {
        const page = await flooded(adapter);
        page.source.complete();
        await clock.advance(0);
        expect(page.isCurrent()).toBeTrue();
      });

      it('is shown with a slow value beside it, which does not wait', async () => {
        const slow = new BehaviorSubject('old');
        const page = await flooded(adapter, '{{ slow | push }}', { slow });
        slow.next('new');
        await clock.advance(0);
        expect([page.find('q').textContent, page.isCurrent()]).toEqual(['new', true]);
      });

      it('stops waiting a few frames after the values slow down', async () => {
        const page = await flooded(adapter);
        for (let frame = 0; frame < 6; frame++) {
          await clock.advance(16);
          await clock.frame();
          page.next();
        }
        await clock.advance(0);
        expect(page.isCurrent()).toBeTrue();
      });

      it('lets the app be stable after each frame', async () => {
        const page = await flooded(adapter);
        expect(page.isStable()).toBeFalse();
        await clock.frame();
        expect(page.isStable()).toBeTrue();
      });
    });
  }

  for (const adapter of templateAdapters) {
    it(`each detectChanges() of the app's takes the newest value (${adapter.name})`, async () => {
      const page = await flooded(adapter);
      const detector = page.fixture.componentRef.injector.get(ChangeDetectorRef);
      for (let count = 0; count < 3; count++) {
        await clock.advance(1);
        if (count) page.next();
        detector.detectChanges();
        expect(page.isCurrent()).toBeTrue();
      }
      expect(page.errors).toEqual([]);
    });
  }

  it('a table whose cells keep turning falsy is checked at most twice a frame', async () => {
    const cells = Array.from({ length: 50 }, () => new BehaviorSubject(true));
    let [checks, turn] = [0, 0];
    mount('{{ count() }} @for (cell of cells; track cell) { {{ cell | push }} }', {
      cells,
      count: () => void checks++,
    });
    const flip = () => {
      for (const cell of [cells[turn++ % 50], cells[turn++ % 50]]) cell.next(!cell.value);
    };
    await clock.flood(flip);
    checks = 0;
    await clock.flood(flip, 20);
    expect(checks).toBeLessThanOrEqual(40);
  });

  it('a detached component stays as it is, as with async', async () => {
    const source = new BehaviorSubject(0);
    let detector!: ChangeDetectorRef;
    class Child {
      readonly source = source;
      constructor() {
        detector = inject(ChangeDetectorRef);
      }
    }
    const child = component({ selector: 'x-child', template: '{{ source | push }}' }, Child);
    const page = mount('<x-child />', {}, { imports: [child] });
    const next = () => source.next(source.value + 1);
    await clock.flood(next);
    detector.detach();
    await clock.flood(next);
    expect(page.text()).toBe('16');
    detector.reattach();
    await clock.settle();
    expect(page.text()).toBe('32');
  });

  it('a spec that emits and checks in a row is in none', async () => {
    const source = new Subject<number>();
    const page = mount('{{ source | push }}', { source });
    for (let value = 0; value < 200; value++) {
      source.next(value);
      TestBed.inject(ApplicationRef).tick();
      expect(page.text()).toBe(`${value}`);
      await clock.advance(1);
    }
  });
});
