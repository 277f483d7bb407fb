import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { RxPace } from 'rx-frame';
import { BehaviorSubject } from 'rxjs';
import { useClock, type Clock } from '../../spec-kit/clock';
import { mount } from '../../spec-kit/mount';
import { propertySettings } from '../../spec-kit/property-settings';

const FRAME = 1000 / 60;
const ROWS = 60;
/** Milliseconds that a frame costs, whatever it shows. */
const COST = 12;

const scenario = fc.record({
  rate: fc.constantFrom('', '10', '2', '0.25'),
  how: fc.constantFrom(
    '<b [rxBind]="cell"></b>',
    '<b *rxLet="cell; let n">{{ n }}</b>',
    '<b>{{ cell | push }}</b>',
  ),
  phases: fc.array(
    fc.record({
      /** Values a frame. With none, the feed rests. */
      perFrame: fc.constantFrom(0, 1, 5, 5, 30),
      frames: fc.constantFrom(3, 20, 70),
      hasOneOff: fc.boolean(),
      scrollTo: fc.option(fc.nat(ROWS - 4)),
    }),
    { minLength: 2, maxLength: 6 },
  ),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(what);
}

async function play({ rate, how, phases }: Scenario, clock: Clock) {
  const cells = Array.from({ length: ROWS }, () => new BehaviorSubject(0));
  const note = new BehaviorSubject(0);
  const page = mount(
    `<main rxPace="${rate}" style="position: fixed; top: 0; width: 99px; height: 200px; overflow: auto">
      @for (cell of cells; track cell) {<div style="height: 50px">${how}</div>}<q [rxBind]="note"></q>
    </main>`,
    { cells, note },
    { imports: [RxPace] },
  );
  const list = page.find('main');
  const elements = Array.from(list.querySelectorAll('b'));
  const shown = () => elements.map((each) => each.textContent).join();
  const isCurrent = () => shown() === cells.map(({ value }) => value).join();
  let [sent, lastValue, lastOneOff, hasRendered] = [0, 0, -Infinity, false];
  // The time is spent in the frame's task, where the pace measures it.
  const observer = new MutationObserver(
    () => (hasRendered || clock.spend(COST), (hasRendered = true)),
  );
  observer.observe(list, { characterData: true, subtree: true });

  for (const { perFrame, frames, hasOneOff, scrollTo } of [
    ...phases,
    { ...phases[0], perFrame: 0, frames: 70 },
  ]) {
    if (scrollTo !== null) {
      list.scrollTop = scrollTo * 50;
      list.dispatchEvent(new Event('scroll'));
    }
    const isOneOff = hasOneOff && performance.now() - lastOneOff > 1000;
    if (isOneOff) note.next((lastOneOff = Math.round(performance.now()) + 1));
    const start = performance.now();
    let renders = 0;
    for (let frame = 0; frame < frames; frame++) {
      for (let each = 0; each < perFrame; each++) cells[(++sent * 7) % ROWS].next(sent);
      if (perFrame) lastValue = performance.now();
      await clock.advance(FRAME);
      await clock.frame();
      renders += Number(hasRendered);
      hasRendered = false;
      const now = performance.now();
      check(now - lastValue < 1000 || isCurrent(), 'A value is not shown a second after the last.');
      check(
        now - lastOneOff < 1000 || page.find('q').textContent === `${note.value}`,
        'A one-off is late.',
      );
    }
    // Beside its turns, a phase may have a scroll, a one-off, the end of a rest and a first measurement.
    const elapsed = performance.now() - start;
    const turns = Math.min((elapsed * 0.2) / COST, (elapsed / 1000) * Number(rate || Infinity));
    check(renders <= turns + 5, `${renders} frames have rendered, where ${turns} are affordable.`);
  }
  observer.disconnect();
  check(isCurrent() && !clock.requests() && page.isStable(), 'The region has not come to rest.');
}

describe('Under any mix of feeds, one-off values, scrolls and rests, a pace', () => {
  const clock = useClock();
  const settings = { ...propertySettings(25), includeErrorInReport: true };

  it(
    'loses nothing, shows a one-off in time, and keeps to its budget and its rate',
    async () => {
      const property = fc.asyncProperty(scenario, (each) =>
        play(each, clock).finally(() => TestBed.resetTestingModule()),
      );
      await expectAsync(fc.assert(property, settings)).toBeResolved();
    },
    60_000 + settings.numRuns * 2000,
  );
});
