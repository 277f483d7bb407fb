import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { action, loadable } from 'rx-frame';
import { BehaviorSubject } from 'rxjs';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';
import { isPainted } from '../../spec-kit/painted';
import { propertySettings } from '../../spec-kit/property-settings';

const STEPS = [
  'wait',
  'answer',
  'failLoad',
  'failRefresh',
  'failWrite',
  'retry',
  'dismiss',
  'leave',
] as const;
type Step = (typeof STEPS)[number];

/** `stale` is a value whose refresh has failed, and `retrying` one that is asked for again. */
interface Model {
  load: 'pending' | 'ready' | 'failed' | 'stale' | 'retrying';
  hasFailedWrite: boolean;
}

function next({ load, hasFailedWrite }: Model, step: Step): Model {
  const loads: Partial<Record<Step, Model['load'] | false>> = {
    wait: 'pending',
    leave: 'pending',
    answer: (load === 'pending' || load === 'retrying') && 'ready',
    failLoad: load === 'retrying' ? 'stale' : load === 'pending' && 'failed',
    failRefresh: load === 'ready' && 'stale',
    retry: load === 'stale' ? 'retrying' : load === 'failed' && 'pending',
  };
  const isCleared = step === 'retry' || step === 'dismiss';
  return {
    load: loads[step] || load,
    hasFailedWrite: step === 'failWrite' || (hasFailedWrite && !isCleared),
  };
}

function expected({ load, hasFailedWrite }: Model) {
  return {
    content: load !== 'pending' && load !== 'failed',
    wait: load === 'pending',
    oops: load === 'failed' || load === 'stale' || hasFailedWrite,
    isOverlaid: load === 'pending' || load === 'failed',
  };
}

describe('An element with a boundary and a light', () => {
  const clock = useClock();
  const settings = { ...propertySettings(60), includeErrorInReport: true };

  async function play(steps: Step[], style: string): Promise<void> {
    const [loads, writes, id] = [
      backend<number, string>(),
      backend<void, string>(),
      new BehaviorSubject(0),
    ];
    const [pages, save] = [
      signal([0]),
      signal<ReturnType<typeof action<void, string>> | null>(null),
    ];
    let data!: ReturnType<typeof loadable<number, string>>;
    const Page = component(
      {
        selector: 'x-page',
        template: '<button id="content" style="height: 70px">page {{ data | push }}</button>',
      },
      class {
        data = (data = loadable(id, loads.fetch));
      },
    );
    const page = mount(
      `<main [rxSuspense]="wait" [rxErrorLight]="oops" rxErrorLightHide [rxErrorLightFor]="save()" style="${style}">
        @for (each of pages(); track 'page' + each) {<x-page />}</main><p id="after">after</p>
      <ng-template #wait><p id="wait">wait</p></ng-template>
      <ng-template #oops let-retry="retry" let-dismiss="dismiss">
        <p id="oops"><button id="retry" (click)="retry()">retry</button><button id="dismiss" (click)="dismiss()">x</button></p>
      </ng-template>`,
      { pages, save },
      { imports: [Page] },
    );
    save.set(TestBed.runInInjectionContext(() => action(writes.fetch)));
    let model: Model = { load: 'pending', hasFailedWrite: false };
    const acts: Record<Step, () => unknown> = {
      wait: () => id.next(id.value + 1),
      leave: () => pages.update(([each]) => [each + 1]),
      answer: () => loads.last().answer('text'),
      failLoad: () => loads.last().fail('down'),
      failRefresh: () => model.load === 'ready' && (data.refresh(), loads.last().fail('down')),
      failWrite: () => (void save()!(), writes.last().fail('down')),
      retry: () => {
        page.find('#retry')?.click();
        if (model.hasFailedWrite) writes.last().answer('saved');
      },
      dismiss: () => page.find('#dismiss')?.click(),
    };
    const seen = (selector: string) => !!page.find(selector) && isPainted(page.find(selector));
    await clock.settle();
    for (const step of steps) {
      acts[step]();
      model = next(model, step);
      await clock.settle();
      const actual = {
        content: seen('#content'),
        wait: seen('#wait'),
        oops: seen('#retry') && seen('#dismiss'),
        isOverlaid: !!page.find('rx-overlay'),
      };
      const thrown = page.errors.filter((error) => error !== 'down');
      if (
        JSON.stringify(actual) !== JSON.stringify(expected(model)) ||
        thrown.length ||
        !seen('#after')
      )
        throw new Error(`After ${step}: ${JSON.stringify({ actual, model })} ${thrown.join()}`);
    }
  }

  it(
    'paints what a model says, through any waits, failures and changes of page',
    async () => {
      const steps = fc.array(fc.constantFrom(...STEPS), { maxLength: 14, size: 'max' });
      const styles = fc.constantFrom(
        '',
        'display: flex; padding: 8px',
        'display: inline',
        'height: 150px; overflow: auto',
      );
      const property = fc.asyncProperty(steps, styles, (...given) =>
        play(...given).finally(() => TestBed.resetTestingModule()),
      );
      await expectAsync(fc.assert(property, settings)).toBeResolved();
    },
    60_000 + settings.numRuns * 500,
  );
});
