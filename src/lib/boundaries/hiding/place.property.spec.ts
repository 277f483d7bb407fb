import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { frames } from '../../../spec-kit/layout';
import { mount } from '../../../spec-kit/mount';
import { propertySettings } from '../../../spec-kit/property-settings';

const COLUMN = 'display: flex; flex-direction: column';
const CAPPED = 'max-height: 300px; overflow: auto';
const HOSTS = ['', 'display: contents', 'display: inline', 'padding: 9px', COLUMN, CAPPED];
const WRAPPERS = [
  ...['', 'overflow: hidden', 'overflow: auto; position: relative'],
  ...['display: grid', COLUMN, CAPPED, 'height: 300px; overflow: auto'],
];

const several = <T>(each: fc.Arbitrary<T>, count: number) =>
  fc.array(each, { minLength: count, maxLength: count });
const scenario = fc.record({
  blocks: several(fc.tuple(fc.constantFrom(50, 400, 1500), fc.constantFrom(0, 16)), 7),
  hosts: several(fc.constantFrom(...HOSTS), 3),
  wrappers: several(fc.constantFrom(...WRAPPERS), 2),
  isNested: fc.boolean(),
  fallback: fc.constantFrom('wait', '<div style="height: 80px">wait</div>'),
  /** How far down the page and each element are scrolled. */
  tenths: several(fc.nat(10), 6),
  /** Which of the hosts wait, step by step. */
  steps: fc.array(several(fc.boolean(), 3), { minLength: 1, maxLength: 5 }),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

const PLAIN: Omit<Scenario, 'blocks' | 'tenths' | 'steps'> = {
  hosts: ['', '', ''],
  wrappers: ['', CAPPED],
  isNested: false,
  fallback: '<div style="height: 80px">wait</div>',
};
const blocksOf = (heights: Record<number, number>) =>
  Array.from({ length: 7 }, (_, index) => [heights[index] ?? 50, 0]) as Scenario['blocks'];
const waiting = (...steps: number[][]) =>
  steps.map((hosts) => [0, 1, 2].map((host) => hosts.includes(host)));

/** One render reveals a host and hides another, which few generated cases make hard. */
const HANDOVERS: Scenario[] = [
  { ...PLAIN, blocks: blocksOf({ 2: 400 }), tenths: [0, 0, 4, 0, 0, 0], steps: waiting([2], [0]) },
  {
    ...PLAIN,
    isNested: true,
    blocks: blocksOf({ 3: 400 }),
    tenths: [0, 0, 9, 0, 0, 0],
    steps: waiting([1], [0]),
  },
  {
    ...PLAIN,
    wrappers: ['overflow: auto; position: relative', ''],
    fallback: 'wait',
    blocks: blocksOf({ 2: 400, 5: 1500 }),
    tenths: [8, 0, 0, 0, 0, 0],
    steps: waiting([0], [1, 2], [2]),
  },
];

function templateOf({ blocks, hosts, wrappers, isNested, fallback }: Scenario): string {
  const p = blocks.map(
    ([px, margin]) => `<p style="height: ${px}px; margin: ${margin}px">text</p>`,
  );
  const wrap = (i: number, content: string) => `<div style="${wrappers[i]}">${content}</div>`;
  const host = (i: number, content: string) =>
    `<div [rxSuspense]="wait" [rxSuspenseWhen]="busy()[${i}]" style="${hosts[i]}">${content}</div>`;
  const pair = isNested ? host(0, p[1] + host(1, p[2]) + p[3]) : host(0, p[1]) + host(1, p[2]);
  const content = wrap(0, p[0] + wrap(1, pair) + p[4] + host(2, p[5]) + p[6]);
  return `${content}<ng-template #wait>${fallback}</ng-template>`;
}

async function play(given: Scenario): Promise<void> {
  const none = [false, false, false];
  const busy = signal(none);
  const page = mount(templateOf(given), { busy });
  const scrollers = [document.documentElement, ...Array.from(page.element.querySelectorAll('div'))];
  scrollers.forEach((each, i) => {
    each.scrollTop = Math.round(((each.scrollHeight - each.clientHeight) * given.tenths[i]) / 10);
  });
  const offsets = () => scrollers.map((each) => each.scrollTop);
  const attributes = () => scrollers.map((each) => each.getAttributeNames()).join();
  const before = { offsets: offsets(), attributes: attributes() };

  for (const step of [...given.steps, none]) {
    busy.set(step);
    await page.fixture.whenStable();
    await frames(2);
  }
  if (offsets().some((each, i) => Math.abs(each - before.offsets[i]) > 2))
    throw new Error(`The offsets were ${before.offsets.join()}, and are ${offsets().join()}.`);
  if (attributes() !== before.attributes) throw new Error(`Left behind: ${attributes()}.`);
}

describe('After any waits in any scrollers,', () => {
  const examples = HANDOVERS.map((each): [Scenario] => [each]);
  const { numRuns, seed } = propertySettings(40);
  // Examples count as runs.
  const settings = {
    numRuns: numRuns + examples.length,
    seed,
    examples,
    includeErrorInReport: true,
  };

  it(
    'the reader is where they were',
    async () => {
      const property = fc.asyncProperty(scenario, (each) =>
        play(each).finally(() => {
          TestBed.resetTestingModule();
          scrollTo(0, 0);
        }),
      );
      await expectAsync(fc.assert(property, settings)).toBeResolved();
    },
    60_000 + settings.numRuns * 2000,
  );
});
