import {
  HttpClient,
  HttpErrorResponse,
  HttpHeaderResponse,
  HttpHeaders,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { retryWithBackoff, type BackoffOptions } from 'rx-frame';
import { defer } from 'rxjs';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';

function http(status: number, headers: Record<string, string> = {}) {
  return new HttpErrorResponse({ status, headers: new HttpHeaders(headers) });
}

describe('retryWithBackoff', () => {
  const clock = useClock();
  let random: jasmine.Spy<() => number>;
  beforeEach(() => void (random = spyOn(Math, 'random').and.returnValue(1)));

  function start(options?: BackoffOptions) {
    const api = backend<void, unknown>();
    const errors: unknown[] = [];
    const source = defer(() => api.fetch()).pipe(retryWithBackoff(options));
    const subscription = source.subscribe({ error: (error) => errors.push(error) });

    /** Fails the open call, and gives the milliseconds until the next, if one comes. */
    async function waitAfter(error: unknown) {
      const [before, calls] = [performance.now(), api.calls.length];
      api.last().fail(error);
      await clock.nextTimer(Infinity);
      return api.calls.length > calls ? performance.now() - before : 'gave up';
    }
    async function waits(times: number) {
      const all = [];
      for (let i = 0; i < times; i++) all.push(await waitAfter(new Error(`${i}`)));
      return all;
    }
    return { api, errors, source, subscription, waitAfter, waits };
  }

  it('retries three times, from 500 ms up, and gives up with the last error', async () => {
    const { waits, errors } = start();
    expect(await waits(4)).toEqual([500, 1000, 2000, 'gave up']);
    expect(errors).toEqual([new Error('3')]);
  });

  it('stops doubling at maxDelay, 30 s by default', async () => {
    expect(await start({ delay: 20_000 }).waits(3)).toEqual([20_000, 30_000, 30_000]);
    const endless = start({ count: Infinity, delay: 10, maxDelay: 25 });
    expect(await endless.waits(5)).toEqual([10, 20, 25, 25, 25]);
  });

  it('takes a random part of up to half off each wait', async () => {
    random.and.returnValues(0, 0.5);
    expect(await start().waits(2)).toEqual([250, 750]);
  });

  it('restarts the count and the delay after a value', async () => {
    const { api, waits } = start({ count: 2 });
    await waits(2);
    api.last().subscriber.next({ type: 0 });
    expect(await waits(3)).toEqual([500, 1000, 'gave up']);
  });

  it('counts for each subscriber alone', async () => {
    const { source, waits } = start({ count: 1 });
    await waits(2);
    source.subscribe();
    expect(await waits(1)).toEqual([500]);
  });

  it('stops when unsubscribed', async () => {
    const { api, subscription } = start();
    api.last().fail(http(503));
    subscription.unsubscribe();
    expect(clock.requests()).toBe(0);
    await clock.advance(60_000);
    expect(api.calls.length).toBe(1);
  });

  it('retries errors with no status, and the statuses that may pass', async () => {
    const statuses = [0, 408, 429, 500, 502, 503, 504].map((status) => http(status));
    for (const error of [...statuses, new Event('error'), 'text', null, undefined]) {
      expect(await start().waitAfter(error)).toBe(500);
    }
  });

  it('passes on a 404 and any other status at once', () => {
    for (const status of [200, 400, 401, 403, 404, 409, 501, 505]) {
      const { api, errors } = start();
      api.last().fail(http(status));
      expect(errors).toEqual([jasmine.objectContaining({ status })]);
    }
    expect(clock.requests()).toBe(0);
  });

  it('lets `when` decide instead', async () => {
    const { waitAfter } = start({ when: (_, attempt) => attempt < 2 });
    expect([await waitAfter(http(404)), await waitAfter(http(503))]).toEqual([500, 'gave up']);
  });

  describe('with Retry-After', () => {
    // The clock starts on 1 January 2030, at midnight.
    const cases: [string, number | 'gave up'][] = [
      ['2', 2000],
      ['120', 120_000],
      ['0', 500],
      ['Tue, 01 Jan 2030 00:00:07 GMT', 7000],
      ['Tuesday, 01-Jan-30 00:00:07 GMT', 7000],
      ['Tue Jan  1 00:00:07 2030', 7000],
      ['Mon, 31 Dec 2029 00:00:00 GMT', 500],
      ['-2031', 500],
      ['1.5', 500],
      ['soon', 500],
      ['99999999999', 'gave up'],
    ];
    for (const [value, wait] of cases) {
      it(`"${value}" gives ${wait}`, async () => {
        expect(await start().waitAfter(http(429, { 'retry-after': value }))).toBe(wait);
      });
    }

    it("measures a date from the server's own, where the client's clock is wrong", async () => {
      const headers = {
        Date: 'Sun, 06 Nov 1994 08:49:37 GMT',
        'Retry-After': 'Sun, 06 Nov 1994 08:49:40 GMT',
      };
      expect(await start().waitAfter(http(503, headers))).toBe(3000);
    });

    it('reads a thrown Response, and the request of an AjaxError', async () => {
      const response = new Response(null, { status: 503, headers: { 'Retry-After': '3' } });
      expect(await start().waitAfter(response)).toBe(3000);
      const xhr = { getResponseHeader: (name: string) => response.headers.get(name) };
      expect(await start().waitAfter({ status: 503, xhr })).toBe(3000);
    });
  });

  it('gives up in an interceptor, where each attempt emits a "sent" event', async () => {
    const interceptors = withInterceptors([(req, next) => next(req).pipe(retryWithBackoff())]);
    TestBed.configureTestingModule({
      providers: [provideHttpClient(interceptors), provideHttpClientTesting()],
    });
    const error = jasmine.createSpy();
    TestBed.inject(HttpClient).get('/a').subscribe({ error });
    const server = TestBed.inject(HttpTestingController);
    for (let i = 0; i < 4; i++) {
      server.expectOne('/a').flush('', { status: 503, statusText: 'Busy' });
      await clock.advance(2000);
    }
    server.expectNone('/a');
    expect(error).toHaveBeenCalledOnceWith(jasmine.objectContaining({ status: 503 }));
  });

  const PROGRESS = {
    'an upload': [{ type: 0 }, { type: 1, loaded: 1, total: 2 }],
    'a download': [{ type: 0 }, new HttpHeaderResponse(), { type: 3, loaded: 1, partialText: 'a' }],
    'an interceptor': [{ type: 5, note: 'a' }, { type: 0 }, { type: 5, note: 'b' }],
    'an upload by ajax': ['loadstart', 'progress', 'load'].map((step) => ({
      type: `upload_${step}`,
      loaded: 1,
    })),
    'a download by ajax': [{ type: 'download_loadstart', loaded: 0 }],
  };
  for (const [name, events] of Object.entries(PROGRESS)) {
    it(`gives up though each attempt has the progress events of ${name}`, async () => {
      const { api, waitAfter } = start({ count: 2 });
      const waits = [];
      for (let attempt = 0; attempt < 3; attempt++) {
        for (const event of events) api.last().subscriber.next(event);
        waits.push(await waitAfter(new Error('timeout')));
      }
      expect(waits).toEqual([500, 1000, 'gave up']);
    });
  }

  for (const message of [{ type: 0, text: 'a' }, { type: 1 }, { type: 2 }, { type: 5 }, null]) {
    it(`takes the message ${JSON.stringify(message)} for a value`, async () => {
      const { api, waitAfter } = start({ count: 1 });
      const waits = [];
      for (let attempt = 0; attempt < 3; attempt++) {
        api.last().subscriber.next(message);
        waits.push(await waitAfter(new Error('dropped')));
      }
      expect(waits).toEqual([500, 500, 500]);
    });
  }

  it('refuses bad options', () => {
    expect(() => retryWithBackoff({ count: -1 })).toThrowError(/^RXF035: count is -1/);
    expect(() => retryWithBackoff({ delay: NaN })).toThrowError(/^RXF034: delay is NaN/);
    expect(() => retryWithBackoff({ maxDelay: '1s' as never })).toThrowError(/maxDelay is "1s"/);
  });
});
