import { failure, notifications } from '../src/spec-kit/notifications';
import { Conduit } from './public-api';

const error = new Error('broken');

describe('Conduit.inner', () => {
  let first: Conduit<string>;
  let second: Conduit<string>;
  let outer: Conduit<{ name?: Conduit<string> }>;
  let proxy: Conduit<string>;
  let seen: unknown[];

  beforeEach(() => {
    first = new Conduit('a');
    second = new Conduit('b');
    outer = new Conduit<{ name?: Conduit<string> }>({ name: first });
    proxy = outer.inner((item) => item.name);
    seen = notifications(proxy);
  });

  it('reads whichever conduit the getter now gives', () => {
    first.next('a2');
    outer.next({ name: second });
    first.next('a3');
    second.next('b2');
    expect(seen).toEqual(['a', 'a2', 'b', 'b2']);
  });

  it('writes to whichever conduit the getter now gives, with no echo', () => {
    proxy.next('a2');
    outer.next({ name: second });
    proxy.next('b2');
    expect([first.value, second.value]).toEqual(['a2', 'b2']);
    expect(seen).toEqual(['a', 'a2', 'b', 'b2']);
  });

  it('says nothing when the getter gives the same conduit again', () => {
    outer.next({ name: first });
    expect(seen).toEqual(['a']);
  });

  it('is empty, and writes nowhere, while the getter gives none', () => {
    outer.next({});
    proxy.next('nowhere');
    expect(proxy.value).toBe(Conduit.EMPTY);
    outer.next({ name: first });
    expect(seen).toEqual(['a', 'a']);
  });

  it('is empty while its target is, and flushes its target', () => {
    proxy.flush();
    expect([first.value, proxy.value]).toEqual([Conduit.EMPTY, Conduit.EMPTY]);
    expect(seen).toEqual(['a']);
  });

  for (const ending of ['complete', 'error'] as const) {
    it(`leaves its target alone on ${ending}`, () => {
      proxy[ending](error);
      proxy.next('late');
      expect([proxy.sealed, first.sealed, outer.sealed]).toEqual([true, false, false]);
      expect(first.value).toBe('a');
    });
  }

  it('completes once the outer conduit and the target both have', () => {
    first.complete();
    outer.next({ name: second });
    outer.complete();
    proxy.next('b2');
    second.complete();
    expect(seen).toEqual(['a', 'b', 'b2', 'complete']);
  });

  it('fails with its target', () => {
    first.error(error);
    expect(seen).toEqual(['a', { error }]);
  });

  it('fails with the outer conduit', () => {
    outer.error(error);
    expect(seen).toEqual(['a', { error }]);
  });

  it('works on a derived conduit, and mixes nothing when derived from', () => {
    const index = new Conduit(0);
    const name = Conduit.derived({ index }, ({ index }) => [first, second][index]).inner((c) => c);
    const labels = notifications(Conduit.derived({ index, name }, (v) => v.index + v.name));
    index.next(1);
    name.next('b2');
    expect(labels).toEqual(['0a', '1b', '1b2']);
  });

  it('fails when the getter gives something else than a conduit', () => {
    outer.next({ name: 'text' as never });
    expect(seen).toEqual(['a', failure('RXF044')]);
  });

  it('fails when the getter gives the proxy itself, or a proxy of it', () => {
    const other = new Conduit(proxy).inner((conduit) => conduit);
    outer.next({ name: other });
    expect(seen).toEqual(['a', failure('RXF046')]);
  });
});
