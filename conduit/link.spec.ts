import { delayWhen, filter, map, Subject } from 'rxjs';
import { notifications } from '../src/spec-kit/notifications';
import { Conduit } from './public-api';

const error = new Error('broken');

describe('Conduit.bind', () => {
  let a: Conduit<number>;
  let b: Conduit<number>;

  beforeEach(() => {
    a = new Conduit(1);
    b = new Conduit(2);
  });

  it("gives that this one's value first, then links both ways with no echo", () => {
    const seen = [a, b].map(notifications);
    a.bind(b);
    b.next(3);
    a.next(4);
    expect(seen).toEqual([
      [1, 3, 4],
      [2, 1, 3, 4],
    ]);
  });

  it("takes that one's value when this one is empty", () => {
    a.flush();
    const seen = [a, b].map(notifications);
    a.bind(b);
    expect(seen).toEqual([[2], [2]]);
  });

  it('converts through operators, and does not round-trip a lossy one', () => {
    const text = new Conduit<string>();
    a.bind(
      text,
      map((n) => String(n)),
      (texts) =>
        texts.pipe(
          map((typed) => Number(typed)),
          filter((n) => !Number.isNaN(n)),
        ),
    );
    expect(text.value).toBe('1');
    text.next('2.');
    expect([a.value, text.value]).toEqual([2, '2.']);
    text.next('x');
    expect([a.value, text.value]).toEqual([2, 'x']);
    // @ts-expect-error conduits of different types need converters
    a.bind(text).unsubscribe();
  });

  it('carries back a correction, also of the first value', () => {
    b.subscribe((n) => n > 5 && b.next(5));
    a.next(9);
    a.bind(b);
    expect([a.value, b.value]).toEqual([5, 5]);
    a.next(7);
    expect([a.value, b.value]).toEqual([5, 5]);
  });

  it('passes each change once round a ring', () => {
    const c = new Conduit(3);
    a.bind(b);
    b.bind(c);
    c.bind(a);
    const seen = [a, b, c].map(notifications);
    b.next(4);
    expect(seen).toEqual([a, b, c].map(() => [1, 4]));
  });

  it('follows a proxy to its new target', () => {
    const selected = new Conduit(a);
    const field = new Conduit<number>();
    selected.inner((conduit) => conduit).bind(field);
    field.next(10);
    selected.next(b);
    expect(field.value).toBe(2);
    field.next(20);
    selected.next(a);
    expect([a.value, b.value, field.value]).toEqual([10, 20, 10]);
  });

  describe('with asynchronous converters', () => {
    let tick: Subject<void>;

    beforeEach(() => {
      tick = new Subject();
      const later = delayWhen<number>(() => tick);
      a.bind(b, later, later);
    });

    it('does not echo, and passes every value on to further links', () => {
      const c = new Conduit<number>();
      b.bind(c);
      const seen = [a, c].map(notifications);
      a.next(3);
      tick.next();
      tick.next();
      expect(seen).toEqual([
        [1, 3],
        [2, 1, 3],
      ]);
    });

    it('drops a value on its way when the other side has changed since', () => {
      b.next(3);
      tick.next();
      tick.next();
      expect([a.value, b.value]).toEqual([3, 3]);
    });
  });

  const endings: Record<string, (link: { unsubscribe(): void }) => void> = {
    'its Subscription': (link) => link.unsubscribe(),
    'unsubscribe on this': () => a.unsubscribe(),
    'unsubscribe on that': () => b.unsubscribe(),
    'completion of that': () => b.complete(),
  };
  for (const [name, end] of Object.entries(endings)) {
    it(`is ended by ${name}`, () => {
      const link = a.bind(b);
      end(link);
      a.next(3);
      b.next(4);
      expect([link.closed, a.sealed, a.value]).toEqual([true, false, 3]);
      expect(b.value).toBe(b.sealed ? 1 : 4);
    });
  }

  it('passes an error to the other side', () => {
    a.bind(b);
    b.error(error);
    expect(notifications(a)).toEqual([{ error }]);
  });

  it('fails both sides when a converter throws', () => {
    const link = a.bind(
      b,
      map(() => {
        throw error;
      }),
    );
    expect([a, b].map(notifications)).toEqual([[{ error }], [{ error }]]);
    expect(link.closed).toBeTrue();
  });

  it('refuses a sealed conduit, and what is not a conduit', () => {
    b.complete();
    expect(() => a.bind(b)).toThrowError(/^RXF041: bind/);
    expect(() => b.bind(a)).toThrowError(/^RXF041: bind/);
    expect(() => a.bind(new Subject() as never)).toThrowError(/^RXF044: /);
  });
});
