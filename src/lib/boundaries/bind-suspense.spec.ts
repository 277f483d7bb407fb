import { inject, Injector, signal } from '@angular/core';
import { bindSignal, bindSuspense, RxSuspense } from 'rx-frame';
import { BehaviorSubject } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

describe('bindSuspense', () => {
  const clock = useClock();

  function card(value: unknown, setUp: () => void, inputs = '', props = {}) {
    class Card {
      source = value;
      bound = bindSignal(value);
      constructor() {
        setUp();
      }
    }
    const hostDirectives = [{ directive: RxSuspense, inputs: ['rxSuspense', 'rxSuspenseWhen'] }];
    const imports = [
      component(
        { selector: 'x-card', template: '{{ bound() }} {{ source | push }}', hostDirectives },
        Card,
      ),
    ];
    const page = mount(
      `<x-card [rxSuspense]="wait" ${inputs} /><ng-template #wait>wait</ng-template>`,
      props,
      { imports },
    );
    return { ...page, state: () => [page.text(), page.find('x-card').firstChild!.textContent] };
  }

  const KINDS = {
    streams: <T>(first: T) => {
      const source = new BehaviorSubject(first);
      return { source, set: (value: T) => source.next(value) };
    },
    signals: <T>(first: T) => {
      const source = signal(first);
      return { source, set: (value: T) => source.set(value) };
    },
  };
  for (const [name, create] of Object.entries(KINDS)) {
    it(`holds the bindings of the class and the view, from the same task on (${name})`, async () => {
      const [value, busy] = [create(1), create(false)];
      const page = card(value.source, () => bindSuspense(busy.source));
      value.set(2);
      busy.set(true);
      await clock.settle();
      expect(page.state()).toEqual(['wait', '1 1']);
      busy.set(false);
      await clock.settle();
      expect(page.state()).toEqual(['2 2', '2 2']);
    });
  }

  it('holds until each call and the input have ended', async () => {
    const flags = [signal(true), signal(true), signal(true)];
    const setUp = () => {
      bindSuspense(flags[0]);
      bindSuspense(flags[1], { injector: inject(Injector) });
    };
    const page = card('a', setUp, '[rxSuspenseWhen]="flags[2]"', { flags });
    for (const flag of flags) {
      expect(page.text()).toBe('wait');
      flag.set(false);
      await clock.settle();
    }
    expect(page.text()).toBe('a a');
  });

  it('ends its hold when the source fails, and unsubscribes with the component', async () => {
    const [failing, other] = [new BehaviorSubject(true), new BehaviorSubject(false)];
    const page = card('a', () => [failing, other].forEach((each) => bindSuspense(each)));
    failing.error('down');
    await clock.settle();
    expect([page.text(), page.errors]).toEqual(['a a', ['down']]);
    page.fixture.destroy();
    expect(other.observed).toBeFalse();
  });

  it('says so if the component has no boundary of its own', () => {
    class Plain {
      constructor() {
        bindSuspense(true);
      }
    }
    const imports = [component({ selector: 'x-plain', template: '' }, Plain)];
    expect(() => mount('<p rxSuspense><x-plain /></p>', {}, { imports })).toThrowError(/^RXF022/);
  });
});
