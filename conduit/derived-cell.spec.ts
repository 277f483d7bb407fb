import { of, Subject } from 'rxjs';
import { failure, notifications } from '../src/spec-kit/notifications';
import { Conduit, ReadonlyConduit } from './public-api';

const error = new Error('broken');

describe('Conduit.derived', () => {
  let a: Conduit<number>;
  let b: Conduit<number>;
  let sum: ReadonlyConduit<number>;
  let seen: unknown[];

  beforeEach(() => {
    a = new Conduit(1);
    b = new Conduit();
    sum = Conduit.derived({ a, b }, ({ a, b }) => a + b);
    seen = notifications(sum);
  });

  it('computes once all have values, and for each write after', () => {
    expect(sum.value).toBe(Conduit.EMPTY);
    b.next(10);
    a.next(2);
    expect(seen).toEqual([11, 12]);
  });

  it('cannot be written to', () => {
    // @ts-expect-error a derived conduit is read-only
    expect(sum.next).toBeUndefined();
    expect(sum instanceof ReadonlyConduit).toBeTrue();
  });

  it('completes when all do', () => {
    a.complete();
    b.next(10);
    expect(sum.sealed).toBeFalse();
    b.complete();
    expect(seen).toEqual([11, 'complete']);
  });

  it('fails when any does', () => {
    b.error(error);
    expect(seen).toEqual([{ error }]);
    expect(notifications(Conduit.derived({ a, b }, () => 0))).toEqual([{ error }]);
  });

  it('fails when the function throws, and leaves its sources alone', () => {
    const broken = Conduit.derived({ b }, () => {
      throw error;
    });
    b.next(10);
    expect(notifications(broken)).toEqual([{ error }]);
    expect(seen).toEqual([11]);
  });

  it('yields one unmixed value for a diamond', () => {
    const double = Conduit.derived({ a }, ({ a }) => a * 2);
    const pairs = notifications(Conduit.derived({ a, double }, ({ a, double }) => [a, double]));
    a.next(2);
    expect(pairs).toEqual([
      [1, 2],
      [2, 4],
    ]);
  });

  it('is up to date when a subscriber of its source reads it', () => {
    let read: unknown;
    b.subscribe(() => (read = sum.value));
    b.next(10);
    expect(read).toBe(11);
  });

  it('keeps its value while a source is flushed, and waits for that source', () => {
    b.next(10);
    b.flush();
    a.next(2);
    expect(sum.value).toBe(11);
    b.next(20);
    expect(seen).toEqual([11, 22]);
  });

  it('takes plain Observables and promises', async () => {
    const text = Conduit.derived(
      { n: of(1, 2), unit: Promise.resolve('px') },
      ({ n, unit }) => n.toFixed(1) + unit.trim(),
    );
    expect(await text).toBe('2.0px');
  });

  it('computes once and completes when it has no sources', () => {
    expect(notifications(Conduit.derived({}, () => 1))).toEqual([1, 'complete']);
  });

  it('completes and lets its sources go on unsubscribe', () => {
    const subject = new Subject<number>();
    const derived = Conduit.derived({ b, subject }, () => 0);
    sum.unsubscribe();
    derived.unsubscribe();
    expect(seen).toEqual(['complete']);
    expect(subject.observed).toBeFalse();
    expect(b.cell.followers.size).toBe(0);
  });

  it('carries a change down a chain of 20,000', () => {
    let last: ReadonlyConduit<number> = a;
    for (let i = 0; i < 20_000; i++) last = Conduit.derived({ last }, ({ last }) => last + 1);
    a.next(0);
    expect(last.value).toBe(20_000);
  });

  it('stops a subscriber that feeds it back for ever', () => {
    sum.subscribe({ next: (n) => a.next(n), error: () => {} });
    b.next(1);
    expect(seen.at(-1)).toEqual(failure('RXF040'));
  });

  it('fails when the function writes to its own source', () => {
    const seen = notifications(Conduit.derived({ b }, (values) => b.next(values.b + 1)));
    b.next(1);
    expect(seen).toEqual([failure('RXF045')]);
  });

  it('names an entry that is not a source, and subscribes to no other', () => {
    const subject = new Subject<number>();
    const derive = () => Conduit.derived({ subject, size: 3 as never }, () => 0);
    expect(derive).toThrowError(/^RXF043: "size"/);
    expect(subject.observed).toBeFalse();
  });
});
