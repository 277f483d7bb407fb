import { signal } from '@angular/core';
import { BehaviorSubject, of } from 'rxjs';
import { useClock } from '../spec-kit/clock';
import { mount } from '../spec-kit/mount';

describe('[rxBindFormat]', () => {
  const clock = useClock();

  function show(input: (price: BehaviorSubject<number>) => unknown = (price) => price) {
    const [price, formatted] = [new BehaviorSubject(1), [] as number[]];
    const format = signal<((value: number) => unknown) | null>(
      (value) => (formatted.push(value), `<b>$${value}</b>`),
    );
    const source = signal(input(price));
    const page = mount(
      `<p [rxErrorLight]="oops"><i [rxBind]="source()" [rxBindFormat]="format()"></i></p><ng-template #oops>oops</ng-template>`,
      { source, format },
    );
    const after = async (step: () => unknown) => (step(), await clock.settle(), page.text());
    return { ...page, price, formatted, format, source, after };
  }

  it('formats only the values that are written, and its text stays text', async () => {
    const { price, formatted, after } = show();
    const burst = () => [2, 3, 4, 5].forEach((value) => price.next(value));
    expect([await after(burst), formatted]).toEqual(['<b>$5</b>', [1, 2, 5]]);
  });

  it('in an object formats the text alone, and no null entry', async () => {
    const { find, source, after } = show((price) => ({ text: price, title: price }));
    expect([await after(() => {}), find('i').title]).toEqual(['<b>$1</b>', '1']);
    expect(await after(() => source.set({ text: null }))).toBe('');
  });

  it('writes the text again for a new function, which never gets the old source’s value', async () => {
    const { format, source, after, errors } = show();
    expect(await after(() => format.set((value) => `${value} €`))).toBe('1 €');
    expect(await after(() => format.set(null))).toBe('1');
    const upper = (value: unknown) => (value as string).toUpperCase();
    expect([await after(() => (source.set(of('a')), format.set(upper))), errors]).toEqual([
      'A',
      [],
    ]);
  });

  it('fails the binding if it throws, until a value can be formatted', async () => {
    const { price, format, after, errors } = show();
    await after(() => format.set((value) => BigInt(value)));
    expect([await after(() => price.next(0.5)), errors.length]).toEqual(['1 oops', 1]);
    expect(await after(() => price.next(2))).toBe('2');
  });
});
