import { Directive, inject, Input, signal, TemplateRef, ViewContainerRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { By } from '@angular/platform-browser';
import fc from 'fast-check';
import { RxErrorLight } from 'rx-frame';
import { BehaviorSubject, defer, Subject } from 'rxjs';
import {
  adapters,
  effectAdapter,
  push,
  signalAdapter,
  type Adapter,
} from '../../spec-kit/adapters';
import { useClock, type Clock } from '../../spec-kit/clock';
import { mount } from '../../spec-kit/mount';
import { PageModel, type SlotModel } from '../../spec-kit/page-model';
import { propertySettings } from '../../spec-kit/property-settings';

const ADAPTERS = [...adapters, effectAdapter];
const SLOTS = 6;
const depthOf = (index: number) => (index < SLOTS / 2 ? 0 : 1);

const value = fc.integer({ min: 0, max: 3 });
const firstValue = fc.option(value, { nil: undefined, freq: 2 });
const step = fc.record({
  action: fc.constantFrom(
    ...['emit', 'emit', 'emit', 'emit', 'frame', 'frame', 'check', 'swap', 'swap', 'swap'],
    ...['error', 'complete', 'retry', 'hold', 'create', 'create', 'destroy'],
    ...['detach', 'detach', 'passBy', 'passBy'],
  ),
  index: fc.nat(SLOTS - 1),
  value,
  first: firstValue,
});
const scenario = fc.record({
  slots: fc.array(fc.record({ adapter: fc.nat(ADAPTERS.length - 1), first: firstValue }), {
    minLength: SLOTS,
    maxLength: SLOTS,
  }),
  keeps: fc.tuple(fc.boolean(), fc.boolean()),
  steps: fc.array(step, { maxLength: 80, size: 'max' }),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

/** A place for a binding on the real page, with its twin in the model while it is alive. */
class Slot {
  readonly alive = signal(true);
  readonly isEvaluated = signal(true);
  isAttached = true;
  readonly source = signal(this.newSource());
  readonly subjects: Subject<number>[] = [];
  model: SlotModel | undefined;
  attach!: (on: boolean) => void;

  /** @param first What the next subscription has at once, if anything. */
  constructor(
    readonly adapter: Adapter,
    public first: number | undefined,
  ) {}

  get subject() {
    return this.subjects.at(-1)!;
  }

  get isAway() {
    return !this.isAttached || !this.isEvaluated();
  }

  newSource() {
    return defer(() => {
      this.subjects.push(
        this.first === undefined ? new Subject() : new BehaviorSubject(this.first),
      );
      return this.subject;
    });
  }
}

/** Shows its template, and lets a slot take that view out and put it back, as a kept route is. */
@Directive({ selector: '[detachable]' })
class Detachable {
  readonly container = inject(ViewContainerRef);
  readonly view = this.container.createEmbeddedView(inject(TemplateRef));

  @Input() set detachable(slot: Slot) {
    slot.attach = (on) => {
      if (on) this.container.insert(this.view);
      else this.container.detach();
      this.view.markForCheck();
    };
  }
}

function mountPage(slots: Slot[], keeps: boolean[], holds: Subject<boolean>[]) {
  const props: Record<string, unknown> = { slots, keeps, holds };
  const uses = slots.map((slot, index) => {
    props[`s${index}`] = slot.source;
    const guarded = `<span>{{ slots[${index}].isEvaluated() ? (s${index}() | push) : '' }}</span>`;
    const use = slot.adapter.use(`s${index}`, props);
    return slot.adapter === push ? { ...use, markup: guarded } : use;
  });
  const cells = uses.map(
    ({ markup }, i) =>
      `<p id="s${i}" *detachable="slots[${i}]">@if (slots[${i}].alive()) {${markup}}</p>`,
  );
  const boundary = (depth: number, content: string) => `
    <div id="b${depth}" [rxSuspense]="wait${depth}" [rxSuspenseKeep]="keeps[${depth}]"
      [rxSuspenseWhen]="holds[${depth}]" [rxErrorLight]="oops${depth}">
      ${cells.filter((_, index) => depthOf(index) === depth).join('')}${content}
    </div>
    <ng-template #wait${depth}><i id="wait${depth}"></i></ng-template>
    <ng-template #oops${depth}><i id="oops${depth}"></i></ng-template>`;
  return mount(boundary(0, boundary(1, '')), props, {
    imports: [Detachable, ...uses.flatMap((use) => use.imports)],
  });
}

async function play({ slots: given, keeps, steps }: Scenario, clock: Clock) {
  const slots = given.map(({ adapter, first }) => new Slot(ADAPTERS[adapter], first));
  const holds = [new Subject<boolean>(), new Subject<boolean>()];
  const model = new PageModel(keeps);
  const failures: Error[] = [];
  const page = mountPage(slots, keeps, holds);
  const enter = (slot: Slot, index: number) => {
    slot.model = model.create(depthOf(index), slot.adapter === effectAdapter, slot.first);
    slot.model.needsNoView = slot.adapter === signalAdapter;
  };
  slots.forEach(enter);

  function compare() {
    const boundaries = [0, 1].map((depth) => {
      const host = page.find(`#b${depth}`);
      const fallback = !!page.find(`#wait${depth}`);
      same(host.hasAttribute('data-rx-hiding'), fallback);
      return { busy: host.ariaBusy === 'true', fallback, light: !!page.find(`#oops${depth}`) };
    });
    same(boundaries, [model.boundary(0), model.boundary(1)]);
    same(
      slots.map((_, index) => page.find(`#s${index}`)?.textContent ?? ''),
      slots.map((slot) => (slot.isAway ? '' : String(slot.model?.shown ?? ''))),
    );
  }

  async function frame() {
    await clock.settle();
    model.frame();
    compare();
  }

  /** A check that the app calls shows all that a frame would. */
  function check() {
    page.check();
    model.frame();
    compare();
  }

  await frame();
  for (const { action, index, value, first } of steps) {
    const [slot, depth] = [slots[index], depthOf(index)];
    const live =
      slot.model && ['pending', 'ready'].includes(slot.model.status) ? slot.model : undefined;
    const isNews = /emit|error|complete/.test(action);
    // What the sources have said so far is on the page before anything else changes.
    if (action === 'frame') await frame();
    else if (!isNews) check();

    if (action === 'emit' && live) {
      slot.subject.next(value);
      Object.assign(live, { status: 'ready', latest: value });
    } else if (action === 'error' && live) {
      failures.push(new Error(`failure ${failures.length}`));
      slot.subject.error(failures.at(-1));
      live.status = 'failed';
    } else if (action === 'complete' && live) {
      slot.subject.complete();
      live.status = 'complete';
    } else if (action === 'swap' && slot.model && !slot.isAway && slot.adapter.swaps) {
      slot.first = first;
      slot.source.set(slot.newSource());
      model.swap(slot.model, first);
    } else if (action === 'retry') {
      for (const each of slots) {
        if (each.model?.depth !== depth || !each.model.lit || each.model.status !== 'failed')
          continue;
        if (each.isAway) continue;
        model.subscribe(each.model, (each.first = first));
      }
      page.fixture.debugElement
        .query(By.css(`#b${depth}`))
        .injector.get(RxErrorLight)
        .retry();
    } else if (action === 'hold') {
      holds[depth].next((model.holds[depth] = !model.holds[depth]));
    } else if (action === 'create' && !slot.model && !slot.isAway) {
      slot.first = first;
      slot.alive.set(true);
      enter(slot, index);
    } else if (action === 'destroy' && slot.model && !slot.isAway) {
      slot.alive.set(false);
      model.slots.delete(slot.model);
      slot.model = undefined;
    } else if (action === 'detach') {
      slot.attach((slot.isAttached = !slot.isAttached));
    } else if (action === 'passBy' && slot.adapter === push) {
      slot.isEvaluated.update((isEvaluated) => !isEvaluated);
    }
    if (slot.model) slot.model.away = slot.isAway;

    if (isNews || action === 'frame') continue;
    page.check();
    model.frame();
    // A new effect first runs after its owner's check.
    if (action !== 'create') compare();
    await clock.advance(0);
    compare();
  }

  await frame();
  same(page.isStable(), true);
  for (const slot of slots) if (!slot.isAttached) slot.attach(true);
  slots[0].subject.next(9);
  page.fixture.destroy();
  await clock.settle();
  same(page.errors.map(String), failures.map(String));
  const subjects = [...holds, ...slots.flatMap((slot) => slot.subjects)];
  same(
    {
      subscribed: subjects.some((each) => each.observed),
      requests: clock.requests(),
      stable: page.isStable(),
    },
    { subscribed: false, requests: 0, stable: true },
  );
}

/** Throws, where Jasmine's `expect` would not, so that fast-check can shrink the case. */
function same(actual: unknown, expected: unknown) {
  const [a, e] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (a !== e) throw new Error(`The page has ${a}, and the model ${e}.`);
}

describe('Bindings under nested boundaries', () => {
  const clock = useClock();
  const settings = { ...propertySettings(150), includeErrorInReport: true };

  it(
    'match a reference model after any steps, and leave nothing behind',
    async () => {
      // Random swaps can look like a source that is new on every check.
      spyOn(console, 'warn');
      const property = fc.asyncProperty(scenario, async (each) => {
        try {
          await play(each, clock);
        } finally {
          TestBed.resetTestingModule();
          await clock.advance(0);
        }
      });
      await expectAsync(fc.assert(property, settings)).toBeResolved();
    },
    60_000 + settings.numRuns * 1000,
  );
});
