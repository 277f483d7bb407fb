import { combineLatest, firstValueFrom, from, map, Observable, of, Subject, switchMap } from 'rxjs';
import { failure, nextUnhandledError, notifications } from '../src/spec-kit/notifications';
import { Conduit, ReadonlyConduit } from './public-api';

const error = new Error('broken');

describe('Conduit', () => {
  it('starts empty', () => {
    const conduit = new Conduit<number>();
    expect(conduit.value).toBe(Conduit.EMPTY);
    expect(notifications(conduit)).toEqual([]);
    expect(notifications(new Conduit<number>(Conduit.EMPTY))).toEqual([]);
  });

  it('holds any first value, an explicit undefined too', () => {
    for (const first of [undefined, null, 0, '', NaN, false]) {
      expect(notifications(new Conduit(first))).toEqual([first]);
    }
  });

  it('sends every write to its subscribers, and the last to a late one', () => {
    const conduit = new Conduit<number>();
    const early = notifications(conduit);
    [1, 2, 2].forEach((value) => conduit.next(value));
    expect(early).toEqual([1, 2, 2]);
    expect(notifications(conduit)).toEqual([2]);
  });

  it('gives a late subscriber the last value, then completion', () => {
    const conduit = new Conduit(1);
    conduit.complete();
    expect(notifications(conduit)).toEqual([1, 'complete']);
  });

  it('gives a late subscriber only the error, though the value stays readable', () => {
    const conduit = new Conduit(1);
    const early = notifications(conduit);
    conduit.error(error);
    expect(early).toEqual([1, { error }]);
    expect(notifications(conduit)).toEqual([{ error }]);
    expect(conduit.value).toBe(1);
  });

  it('is an Observable to RxJS, although it has then', async () => {
    const conduit = new Conduit(1);
    const streams: Observable<number>[] = [
      conduit.pipe(map((n) => n)),
      from(conduit),
      of(0).pipe(switchMap(() => conduit)),
      combineLatest([conduit, of(0)]).pipe(map(([a, b]) => a + b)),
    ];
    const seen = streams.map(notifications);
    conduit.next(2);
    expect(seen).toEqual(streams.map(() => [1, 2]));
    expect(await firstValueFrom(conduit)).toBe(2);
  });

  it('is an observer to RxJS', () => {
    const conduit = new Conduit<number>();
    const seen = notifications(conduit);
    of(1, 2).subscribe(conduit);
    expect(seen).toEqual([1, 2, 'complete']);
  });

  it('goes on after a subscriber throws', async () => {
    const reported = nextUnhandledError();
    const conduit = new Conduit<number>();
    conduit.subscribe((n) => {
      if (n === 1) throw error;
    });
    const seen = notifications(conduit);
    conduit.next(1);
    conduit.next(2);
    expect(seen).toEqual([1, 2]);
    expect(await reported).toBe(error);
  });

  describe('written to from inside a subscriber', () => {
    it('queues the write, so that all see one order', () => {
      const conduit = new Conduit<number>();
      conduit.subscribe((n) => n === 1 && conduit.next(2));
      const seen = notifications(conduit);
      conduit.next(1);
      expect(seen).toEqual([1, 2]);
    });

    it('queues a write made in answer to the remembered value', () => {
      const conduit = new Conduit(1);
      const seen: number[] = [];
      conduit.subscribe((n) => {
        if (n === 1) conduit.next(2);
        seen.push(n);
      });
      expect(seen).toEqual([1, 2]);
    });

    it('reads back the write at once', () => {
      const conduit = new Conduit(0);
      conduit.then(() => {
        conduit.next(conduit.valueOrThrow() + 1);
        conduit.next(conduit.valueOrThrow() + 1);
      });
      expect(conduit.value).toBe(2);
    });

    it('delivers queued values before completion', () => {
      const conduit = new Conduit<number>();
      conduit.then(() => of(2).subscribe(conduit));
      const seen = notifications(conduit);
      conduit.next(1);
      expect(seen).toEqual([1, 2, 'complete']);
    });

    it('allows 1,000 rounds of feedback, and fails on the next', () => {
      const countTo = (last: number) => {
        const conduit = new Conduit<number>();
        const seen = notifications(conduit);
        conduit.subscribe({ next: (n) => n < last && conduit.next(n + 1), error: () => {} });
        conduit.next(0);
        return seen.slice(-2);
      };
      expect(countTo(1000)).toEqual([999, 1000]);
      expect(countTo(Infinity)).toEqual([1001, failure('RXF040')]);
    });

    it('stops a loop that doubles each round', () => {
      const conduit = new Conduit<number>();
      const seen = notifications(conduit);
      conduit.subscribe({ next: (n) => [n, n].forEach((m) => conduit.next(m)), error: () => {} });
      conduit.next(0);
      expect(seen.at(-1)).toEqual(failure('RXF040'));
    });

    it('stops a loop between two conduits', () => {
      const [a, b] = [new Conduit(0), new Conduit<number>()];
      a.splice(b);
      b.splice(a);
      expect(notifications(a)).toEqual([failure('RXF040')]);
    });

    it('does not take a long burst for a loop', () => {
      const conduit = new Conduit(0);
      conduit.then(() => {
        for (let n = 1; n <= 5000; n++) conduit.next(n);
      });
      expect(notifications(conduit)).toEqual([5000]);
    });
  });

  describe('read now', () => {
    it('narrows its value by a comparison with EMPTY', () => {
      const { value } = new Conduit(2) as ReadonlyConduit<number>;
      // @ts-expect-error the value may be EMPTY
      expect(value * 2).toBe(4);
      expect(value !== Conduit.EMPTY && value * 2).toBe(4);
    });

    it('gives the default only while empty', () => {
      expect(new Conduit<number>().valueOrDefault(null)).toBeNull();
      expect(new Conduit(undefined).valueOrDefault(1)).toBeUndefined();
    });

    it('throws the reason only while empty', () => {
      const conduit = new Conduit<number>();
      expect(() => conduit.valueOrThrow('No user')).toThrowError(Error, 'No user');
      expect(() => conduit.valueOrThrow(error)).toThrowMatching((thrown) => thrown === error);
      expect(() => conduit.valueOrThrow()).toThrowError(/^RXF047: /);
      conduit.next(0);
      expect(conduit.valueOrThrow('No user')).toBe(0);
    });
  });

  it('is empty again after flush, and tells nobody', () => {
    const conduit = new Conduit(1);
    const early = notifications(conduit);
    conduit.flush();
    expect(conduit.value).toBe(Conduit.EMPTY);
    const late = notifications(conduit);
    conduit.next(2);
    expect([early, late]).toEqual([[1, 2], [2]]);
  });

  for (const ending of ['complete', 'error'] as const) {
    it(`is sealed by ${ending}: writes do nothing, and splice throws`, () => {
      const conduit = new Conduit(1);
      expect(conduit.sealed).toBeFalse();
      conduit[ending](error);
      const before = notifications(conduit);
      conduit.next(2);
      conduit.flush();
      conduit.error('another');
      conduit.complete();
      expect(conduit.sealed).toBeTrue();
      expect(conduit.value).toBe(1);
      expect(notifications(conduit)).toEqual(before);
      expect(() => conduit.splice(of(3))).toThrowError(/^RXF041: splice/);
    });
  }

  describe('then', () => {
    it('runs once, with the current or the next value', () => {
      const conduit = new Conduit<number>();
      const seen: number[] = [];
      conduit.then((n) => seen.push(n));
      conduit.next(1);
      conduit.next(2);
      conduit.then((n) => seen.push(n));
      conduit.next(3);
      expect(seen).toEqual([1, 2]);
    });

    it('is called off through its Subscription', () => {
      const conduit = new Conduit<number>();
      const onValue = jasmine.createSpy();
      conduit.then(onValue).unsubscribe();
      conduit.next(1);
      expect(onValue).not.toHaveBeenCalled();
    });

    it('reports an error that it has no handler for', async () => {
      const reported = nextUnhandledError();
      const conduit = new Conduit<number>();
      conduit.then(() => {});
      conduit.error(error);
      expect(await reported).toBe(error);
    });

    it('lets await give the value', async () => {
      const conduit = new Conduit<number>();
      setTimeout(() => conduit.next(1));
      const value: number = await conduit;
      conduit.complete();
      expect([value, await conduit]).toEqual([1, 1]);
    });

    it('lets await reject on an error or an empty completion', async () => {
      const [failed, empty] = [new Conduit(1), new Conduit()];
      failed.error(error);
      empty.complete();
      await expectAsync(Promise.resolve(failed)).toBeRejectedWith(error);
      await expectAsync(Promise.resolve(empty)).toBeRejectedWithError(/^RXF042: /);
    });
  });

  describe('fed by sources', () => {
    it('takes from several, and outlives their completion', () => {
      const [a, b] = [new Subject<number>(), new Subject<number>()];
      const conduit = Conduit.from(a);
      conduit.splice(b);
      const seen = notifications(conduit);
      a.next(1);
      a.complete();
      b.next(2);
      expect(seen).toEqual([1, 2]);
    });

    it('holds the first value until the source emits', async () => {
      const promise = Promise.resolve(1);
      const seen = notifications(Conduit.from(promise, undefined));
      await promise;
      expect(seen).toEqual([undefined, 1]);
      expect(notifications(Conduit.from(of(1), 0))).toEqual([1]);
    });

    it('fails with a source, and lets the others go', () => {
      const [a, b] = [new Subject<number>(), new Subject<number>()];
      const conduit = Conduit.from(a);
      conduit.splice(b);
      a.error(error);
      expect(notifications(conduit)).toEqual([{ error }]);
      expect(b.observed).toBeFalse();
    });

    it('ends one splice through its Subscription', () => {
      const [a, b] = [new Subject<number>(), new Subject<number>()];
      Conduit.from(a).splice(b).unsubscribe();
      expect([a.observed, b.observed]).toEqual([true, false]);
    });

    it('drops them all on unsubscribe, and stays usable', () => {
      const [a, b] = [new Subject<number>(), new Subject<number>()];
      const conduit = Conduit.from(a, 0);
      conduit.splice(b);
      const seen = notifications(conduit);
      conduit.unsubscribe();
      expect([a.observed, b.observed]).toEqual([false, false]);
      conduit.next(1);
      conduit.splice(a);
      a.next(2);
      expect(seen).toEqual([0, 1, 2]);
    });

    it('stops a synchronous source once it is sealed', () => {
      const conduit = new Conduit<number>();
      conduit.then(() => conduit.complete());
      let sent = 0;
      conduit.splice(
        new Observable((subscriber) => {
          while (!subscriber.closed && sent < 10) subscriber.next(++sent);
        }),
      );
      expect(sent).toBe(1);
    });

    it('refuses what is not a source', () => {
      expect(() => Conduit.from(null as never)).toThrowError(/^RXF043: /);
    });
  });
});
