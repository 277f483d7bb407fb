import { Conduit, Gate } from 'rx-frame/conduit';
import { Subject } from 'rxjs';

describe('For programs written for rxjs-conduit,', () => {
  it('then takes an observer', () => {
    const heard: unknown[] = [];
    const conduit = new Conduit<number>();
    conduit.then({ next: (value) => heard.push(value), complete: () => heard.push('complete') });
    conduit.next(1);
    conduit.next(2);
    expect(heard).toEqual([1, 'complete']);
  });

  it('completeWith sends a last value', () => {
    const conduit = new Conduit<number>();
    conduit.completeWith(1);
    conduit.completeWith(2);
    expect([conduit.value, conduit.sealed]).toEqual([1, true]);
  });

  it('splice takes a bare Subscribable', () => {
    const [source, conduit] = [new Subject<number>(), new Conduit<number>()];
    const splice = conduit.splice({ subscribe: source.subscribe.bind(source) });
    source.next(1);
    splice.unsubscribe();
    expect([conduit.value, source.observed]).toEqual([1, false]);
  });

  it('a gate stops two conduits that write to each other', () => {
    const [gate, a, b] = [new Gate(), new Conduit<number>(), new Conduit<number>()];
    a.subscribe((value) => gate.run(() => b.next(value + 1)));
    b.subscribe((value) => gate.run(() => a.next(value + 1)));
    a.next(1);
    expect([a.value, b.value]).toEqual([1, 2]);
    b.next(5);
    expect([a.value, b.value]).toEqual([6, 5]);
  });

  it('a proxy reads and writes the target that the outer conduit completed with', () => {
    const [outer, target] = [new Conduit<Conduit<number>>(), new Conduit<number>()];
    const proxy = outer.inner((inner) => inner);
    outer.completeWith(target);
    proxy.next(1);
    expect(target.value).toBe(1);
    target.next(2);
    expect([proxy.value, proxy.sealed]).toEqual([2, false]);
  });

  it('valueOrThrow throws any reason', () => {
    expect(() => new Conduit().valueOrThrow(404)).toThrow(404);
  });
});
