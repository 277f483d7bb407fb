import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl } from '@angular/forms';
import { controlValue, pagedSearch, type PageRequest } from 'rx-frame';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { useClock } from '../../../spec-kit/clock';
import { searches } from '../../../spec-kit/search';

describe('pagedSearch', () => {
  const clock = useClock();
  const boom = new Error('500');

  const { create, start } = searches(clock);

  it('asks at once for page 1 of the empty query, 20 a page, and gives the whole page', () => {
    const fetch = jasmine.createSpy().and.returnValue(of({ items: ['a'], total: 21 }));
    const seen = jasmine.createSpy();
    pagedSearch(fetch).results.state.subscribe(seen);
    const request = { query: '', page: 1, pageSize: 20 };
    expect(fetch).toHaveBeenCalledOnceWith(request, jasmine.any(AbortSignal));
    expect(seen).toHaveBeenCalledWith({
      status: 'ready',
      value: { ...request, items: ['a'], total: 21, hasNext: true, hasPrevious: false },
    });
  });

  describe('query', () => {
    it('makes one request for "shirt", 300 ms after the last key', async () => {
      const { search, asked } = await start();
      for (const typed of ['s', 'sh', 'shi', 'shir', 'shirt']) {
        search.setQuery(typed);
        await clock.advance(299);
      }
      expect(asked()).toEqual(['1']);
      await clock.advance(1);
      expect(asked()).toEqual(['1', 'shirt1']);
    });

    it('is trimmed, and skipped if unchanged', async () => {
      const { search, asked, served } = await start({ query: ' shirt ' });
      search.nextPage();
      search.setQuery('shirts');
      search.setQuery('shirt  ');
      await clock.advance(300);
      expect(await served()).toBe('shirt <p2> [3,4]');
      expect(asked()).toEqual(['shirt1', 'shirt2']);
    });

    it('returns to page 1 with a single request', async () => {
      const { search, asked } = await start({ debounce: 0 });
      search.setPage(3);
      search.setQuery('a');
      expect(asked()).toEqual(['1', '3', 'a1']);
    });

    it('aborts the request of an old query, whose answer never shows', async () => {
      const { search, api, answer, seen } = await start({ debounce: 0 });
      search.setQuery('old');
      search.setQuery('new');
      expect(api.calls[1].cancelled).toBeTrue();
      answer(api.calls[2]);
      answer(api.calls[1]);
      expect(await seen()).toBe('new p1> [1,2]');
    });

    it('works after a 500, and the light goes off', async () => {
      const { search, api, seen, served, errors } = create({ debounce: 0 }).show();
      api.last().fail(boom);
      expect(await seen()).toBe('oops');
      search.setQuery('a');
      expect(await served()).toBe('a p1> [1,2]');
      expect(errors).toEqual([boom]);
    });

    it('reaches fetch unchanged and shows as text', async () => {
      const { search, api, served, element } = await start({ debounce: 0 });
      for (const query of ['a&b=c', '#1', '1+1', `"it's"`, '<img src=x>', 'é e\u0301', '👩‍👧']) {
        search.setQuery(query);
        expect(api.last().params.query).toBe(query);
        expect(await served()).toBe(`${query} p1> [1,2]`);
      }
      expect(element.querySelector('img')).toBeNull();
    });

    it('comes from a source, whose first is not debounced and whose null is empty', async () => {
      const query = new Subject<string | null>();
      const { asked } = create({ query }).show();
      expect(asked()).toEqual([]);
      query.next('a');
      query.next(null);
      expect(asked()).toEqual(['a1']);
      await clock.advance(300);
      expect(asked()).toEqual(['a1', '1']);
    });

    it('is empty again when its control is cleared', async () => {
      const control = new FormControl('shirt');
      const { asked } = await start({ query: controlValue(control) });
      control.reset();
      await clock.advance(300);
      expect(asked()).toEqual(['shirt1', '1']);
    });

    it('comes from a signal', async () => {
      const query = signal('a');
      const injector = Injector.create({ providers: [], parent: TestBed.inject(Injector) });
      const fetch = jasmine.createSpy().and.returnValue(of({ items: [] }));
      pagedSearch(fetch, { query, injector }).results.state.subscribe();
      await clock.settle();
      query.set('b');
      await clock.advance(300);
      expect(fetch.calls.allArgs().map(([r]) => (r as PageRequest).query)).toEqual(['a', 'b']);
    });

    it('fails the results once if its source fails', async () => {
      const query = new BehaviorSubject('a');
      const { seen, errors } = await start({ query });
      query.error(boom);
      expect(await seen()).toContain('oops');
      expect(errors).toEqual([boom]);
    });

    it('must be text', async () => {
      const { search } = await start();
      expect(() => search.setQuery(new Event('input') as never)).toThrowError(/^RXF032: /);
    });
  });

  describe('hasNext', () => {
    const cases: [string, number, boolean, string][] = [
      ['with a total', 5, true, '<p3 [5]'],
      ['without a total', 5, false, '<p3 [5]'],
      ['on an exactly full last page', 6, true, '<p3 [5,6]'],
    ];
    for (const [name, count, withTotal, last] of cases) {
      it(`is right ${name}`, async () => {
        const { search, seen, served, asked } = await start({}, count, withTotal);
        expect(await seen()).toBe('p1> [1,2]');
        search.nextPage();
        expect(await served()).toBe('<p2> [3,4]');
        search.nextPage();
        expect(await served()).toBe(last);
        search.nextPage();
        expect(asked()).toEqual(['1', '2', '3']);
      });
    }

    it('turns false on a full last page with no total, once the next proves empty', async () => {
      const { search, served, asked } = await start({}, 2, false);
      search.nextPage();
      expect(await served()).toBe('p1 [1,2]');
      search.nextPage();
      expect(asked()).toEqual(['1', '2', '1']);
    });

    for (const withTotal of [true, false]) {
      it(`is false on no results, ${withTotal ? 'with' : 'without'} a total`, async () => {
        const { seen, asked } = await start({}, 0, withTotal);
        expect(await seen()).toBe('p1 []');
        expect(asked()).toEqual(['1']);
      });
    }

    it('turns true when a retry finds that the list has grown', async () => {
      const { search, list, served } = await start({}, 2, false);
      search.nextPage();
      await served();
      list.count = 3;
      search.retry();
      expect(await served()).toBe('p1> [1,2]');
    });
  });

  describe('page', () => {
    it('loses no quick click, and never runs past either known end', async () => {
      const { search, served, asked } = await start({}, 7);
      for (let i = 0; i < 5; i++) search.nextPage();
      expect(await served()).toBe('<p4 [7]');
      for (let i = 0; i < 5; i++) search.previousPage();
      expect(await served()).toBe('p1> [1,2]');
      search.setPage(99);
      expect(asked()).toEqual(['1', '2', '3', '4', '3', '2', '1', '4']);
    });

    it('moves to the last when the total shrinks below it', async () => {
      const { search, list, served, asked } = await start({}, 9);
      list.count = 3;
      search.setPage(5);
      expect(await served()).toBe('<p2 [3]');
      expect(asked()).toEqual(['1', '5', '2']);
    });

    for (const count of [0, 1, 2, 37, 38]) {
      it(`finds the end of ${count} items with no total in a few requests`, async () => {
        const { search, served, api } = await start({}, count, false);
        search.setPage(1000);
        expect(await served()).toContain(`p${Math.ceil(count / 2) || 1} [`);
        expect(api.calls.length).toBeLessThan(15);
      });
    }

    it('is repeated alone by a light', async () => {
      const { search, api, find, seen, served, asked } = await start();
      search.nextPage();
      api.last().fail(boom);
      await seen();
      find('button').click();
      expect(await served()).toBe('<p2> [3,4]');
      expect(asked()).toEqual(['1', '2', '2']);
    });

    it('returns to 1 with a single request when the size changes, also to a string', async () => {
      const { search, api } = await start();
      search.setPage('2');
      search.setPageSize('2');
      search.setPageSize('3');
      expect(api.asked().slice(1)).toEqual([
        { query: '', page: 2, pageSize: 2 },
        { query: '', page: 1, pageSize: 3 },
      ]);
    });

    for (const bad of [0, -1, 1.5, NaN, Infinity, '', 'two', '1e1', null, undefined, true, [2]]) {
      it(`refuses ${typeof bad} ${String(bad)} as a page or size, and changes nothing`, async () => {
        const { search, asked } = await start();
        search.setQuery('a');
        expect(() => search.setPage(bad as never)).toThrowError(/^RXF031: the page is .+ whole/);
        expect(() => search.setPageSize(bad as never)).toThrowError(/^RXF031: the page size is/);
        search.nextPage();
        await clock.advance(300);
        expect(asked()).toEqual(['1', '2', 'a1']);
      });
    }

    it('stands if it was set before the first query, as from a URL', () => {
      const { search, show } = create({ query: of('a') });
      search.setPage(3);
      expect(show().asked()).toEqual(['a3']);
    });

    it('takes a resting query along in one request', async () => {
      const { search, asked } = await start();
      search.setQuery('a');
      search.setPage(2);
      await clock.advance(300);
      expect(asked()).toEqual(['1', 'a2']);
    });

    it('is remembered while nothing is bound, with no timer left', async () => {
      const query = new BehaviorSubject('a');
      const { search, on, seen, asked } = await start({ query });
      search.setQuery('b');
      on.set(false);
      await seen();
      expect([clock.requests(), query.observed]).toEqual([0, false]);
      search.setPage(2);
      on.set(true);
      await seen();
      expect(asked()).toEqual(['a1', 'b2']);
    });
  });

  it('fails on an answer of another shape, and goes on', async () => {
    const { search, api, served, errors } = create().show();
    for (const bad of [null, [1], { items: 'a' }, { items: [], total: -1 }]) {
      api.last().answer(bad as never);
      search.retry();
    }
    expect(await served()).toBe('p1> [1,2]');
    expect(errors.map(String)).toEqual(Array(4).fill(jasmine.stringMatching(/RXF033: /)));
  });

  it('refuses bad options', () => {
    expect(() => create({ pageSize: 0 })).toThrowError(/^RXF031: the page size is 0/);
    expect(() => create({ debounce: -1 })).toThrowError(/^RXF034: debounce is -1/);
    expect(() => create({ query: signal('') })).toThrowError(/^RXF020: pagedSearch\(\)/);
  });
});
