import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup } from '@angular/forms';
import { action, callsOf, RxRequests, type ActionOptions } from 'rx-frame';
import { of } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

interface Row {
  id?: number;
  text?: string;
}

function start<A>(options: ActionOptions & { key?: (argument: A) => unknown } = {}) {
  const { errors } = mount('', {});
  const api = backend<A, void>();
  const save = TestBed.runInInjectionContext(() => action(api.fetch, options));
  const answerAll = () => {
    while (!api.last().subscriber.closed) api.last().answer();
  };
  return { api, save, errors, answerAll, calls: callsOf(save) };
}

describe('With no concurrency given, an action', () => {
  useClock();

  it('sends different calls one at a time, in order', () => {
    const { api, save, answerAll } = start<number>();
    for (const id of [1, 2, 3]) void save(id);
    expect(api.asked()).toEqual([1]);
    answerAll();
    expect(api.asked()).toEqual([1, 2, 3]);
  });

  it('drops only a repeat of the newest open call', async () => {
    const { api, save, answerAll } = start<boolean>();
    const results = [true, true, false, false, true].map(save);
    answerAll();
    void save(true);
    expect(api.asked()).toEqual([true, false, true, true]);
    expect((await Promise.all(results)).map(({ status }) => status)).toEqual([
      'done',
      'dropped',
      'done',
      'dropped',
      'done',
    ]);
  });

  it('does not take a cancelled call for the newest', () => {
    const { api, save, calls, answerAll } = start<string>();
    for (const text of ['a', 'b']) void save(text);
    calls()[1].cancel();
    for (const text of ['a', 'b']) void save(text);
    answerAll();
    expect(api.asked()).toEqual(['a', 'b']);
  });

  it('lets rows with a key go side by side, and the edits of one row in turn', () => {
    const { api, save } = start<Row>({ key: ({ id }) => id });
    for (const [id, text] of [
      [1, 'name'],
      [1, 'phone'],
      [2, 'name'],
    ] as const)
      void save({ id, text });
    expect(api.asked().map(({ id }) => id)).toEqual([1, 2]);
    api.calls[0].answer();
    expect(api.last().params).toEqual({ id: 1, text: 'phone' });
  });

  const formWith = (part: string | Blob) => {
    const form = new FormData();
    form.append('part', part);
    return form;
  };
  const files = [new File(['a'], 'x'), new File(['b'], 'x')];
  class Draft {
    readonly describe = () => this.text;
    constructor(public text: number) {}
  }
  const requests = [0, 1].map((n) => of(n));
  class Price {
    readonly currency = 'EUR';
    readonly #amount: number;
    constructor(amount: number) {
      this.#amount = amount;
    }
    get amount() {
      return this.#amount;
    }
  }
  const MAKERS: Record<string, (n: number) => unknown> = {
    objects: (n) => ({ id: 1, tags: [{ n }] }),
    'instances of a class': (n) => new Draft(n),
    'private fields with a getter': (n) => new Price(n),
    observables: (n) => requests[n],
    dates: (n) => ({ at: new Date(n) }),
    maps: (n) => new Map([['n', n]]),
    sets: (n) => new Set([n]),
    'URL parameters': (n) => new URLSearchParams({ n: `${n}` }),
    'form data': (n) => formWith(`${n}`),
    files: (n) => files[n],
    'form data with files': (n) => formWith(files[n]),
    bytes: (n) => new Uint8Array([128 + n]),
    bigints: (n) => ({ n: BigInt(n) }),
    'numbers that JSON lacks': (n) => ({ n: [NaN, Infinity][n] }),
    signals: (n) => signal(n),
    cycles: (n) => {
      const node = { n, parent: {} };
      return Object.assign(node, { parent: { node } });
    },
  };
  for (const [name, make] of Object.entries(MAKERS)) {
    it(`compares ${name} by what they hold`, () => {
      const { api, save, errors, answerAll } = start<unknown>();
      const made = [0, 0, 1, 1].map(make);
      made.forEach((each) => void save(each));
      answerAll();
      expect([api.asked().map((each) => made.indexOf(each)), errors]).toEqual([[0, 2], []]);
    });
  }

  class Hidden {
    #count = 0;
    get count() {
      return this.#count++;
    }
  }
  const UNREADABLE: Record<string, () => unknown> = {
    'an element': () => document.createElement('input'),
    'an event': () => new Event('change'),
    'an iterator': () => [1].values(),
    'private fields': () => new Hidden(),
    'a toJSON that throws': () => ({ toJSON: () => JSON.parse('{') as unknown }),
  };
  for (const [name, make] of Object.entries(UNREADABLE)) {
    it(`never takes ${name} for a repeat, and throws nothing`, () => {
      const { api, save, errors, answerAll } = start<unknown>();
      const argument = make();
      void save(argument);
      void save(argument);
      answerAll();
      expect([api.asked().map((each) => each === argument), errors]).toEqual([[true, true], []]);
    });
  }

  it('sends and lists each call of a draft that is changed in place as it was made', () => {
    const { api, save, calls, answerAll } = start<Draft>();
    const draft = new Draft(0);
    for (draft.text of [1, 2, 3]) void save(draft);
    expect(
      calls()
        .map(({ argument }) => argument.text)
        .slice(1),
    ).toEqual([2, 3]);
    draft.text = 0;
    answerAll();
    expect(
      api
        .asked()
        .slice(1)
        .map((each) => [each instanceof Draft, each.text]),
    ).toEqual([
      [true, 2],
      [true, 3],
    ]);
  });

  it('tells a form that has changed from one that has not', () => {
    const { api, save, answerAll } = start<FormGroup>();
    const form = new FormGroup({ n: new FormControl(0) });
    for (const n of [0, 0, 1, 1]) {
      form.setValue({ n });
      void save(form);
    }
    answerAll();
    expect(api.asked().map((each) => each === form)).toEqual([true, true]);
  });

  it('sends as they were signals, URL parameters and a reference to a parent', () => {
    const draft = { text: signal('a'), params: new URLSearchParams('n=1'), parent: {} };
    draft.parent = { draft };
    const { api, save } = start<typeof draft>();
    void save({ ...draft, text: signal('first') });
    void save(draft);
    draft.text.set('');
    draft.params.delete('n');
    api.last().answer();
    expect([api.last().params.text(), String(api.last().params.params)]).toEqual(['a', 'n=1']);
  });

  it('retries what a draft held, though its form has been cleared', () => {
    const { api, save } = start<Row>();
    const draft = { text: 'Milk' };
    void save(draft);
    draft.text = '';
    api.last().fail('down');
    void save.retry();
    expect(api.last().params).toEqual({ text: 'Milk' });
  });

  for (const how of ['the action', 'the first call', 'the last call']) {
    it(`fails the calls behind a failure unsent, and the retry of ${how} sends all in order`, async () => {
      const { api, save, calls, errors, answerAll } = start<string>();
      const results = ['a', 'b', 'c'].map(save);
      api.last().fail('down');
      expect(await Promise.all(results)).toEqual(
        results.map(() => ({ status: 'failed', error: 'down' })),
      );
      expect([api.asked(), errors, save.pending()]).toEqual([['a'], ['down'], false]);
      const retry = () =>
        (how === 'the action' ? save : calls().at(how === 'the last call' ? -1 : 0)!).retry();
      void retry();
      api.last().answer();
      api.last().fail('again');
      expect(calls().map(({ argument, error }) => [argument, error])).toEqual([
        ['b', 'again'],
        ['c', 'again'],
      ]);
      void retry();
      answerAll();
      expect([api.asked().join(''), save.error()]).toEqual(['aabbc', undefined]);
    });
  }

  it('goes on after a handled failure', () => {
    const { api, save } = start<string>({ handled: (error) => error === 422 });
    for (const text of ['bad', 'good']) void save(text);
    api.last().fail(422);
    expect([api.asked(), save.error()]).toEqual([['bad', 'good'], 422]);
  });

  it('works through 20,000 calls, and a failure ahead of them all', () => {
    const { api, save, calls, answerAll } = start<Row>();
    for (let id = 0; id < 20_000; id++) void save({ id });
    api.last().fail('down');
    expect(calls().length).toBe(20_000);
    void save.retry();
    answerAll();
    expect([api.calls.length, calls().length]).toEqual([20_001, 0]);
  });
});

describe('With no key, a failure', () => {
  useClock();

  for (const concurrency of [undefined, 'exhaust', 'concat', 'switch'] as const) {
    it(`outlasts the calls for another id, and ends with one for its own (${concurrency})`, () => {
      const { api, save, calls } = start<Row>({ concurrency });
      void save({ id: 1, text: 'typed' });
      api.last().fail('down');
      void save({ id: 2 });
      api.last().answer();
      expect([save.error(), calls()[0].argument.text]).toEqual(['down', 'typed']);
      void save({ id: 1, text: 'typed again' });
      expect(save.error()).toBeUndefined();
    });
  }

  it('can be retried while a call for another id runs, and can fail again after that', () => {
    const { api, save } = start<Row>();
    void save({ id: 1 });
    api.last().fail('down');
    void save({ id: 2 });
    void save.retry();
    api.last().answer();
    api.last().fail('again');
    expect([api.asked().map(({ id }) => id), save.error()]).toEqual([[1, 2, 1], 'again']);
  });

  it("outlasts an equal string under 'queue'", () => {
    const { api, save, calls } = start<string>({ concurrency: 'queue' });
    void save('ok');
    void save('ok');
    api.last().fail('down');
    api.last().answer();
    void save('ok');
    expect(calls().map(({ status }) => status)).toEqual(['failed', 'running']);
  });

  for (const concurrency of [undefined, 'queue', 'merge'] as const) {
    it(`that is handled ends with any later call (${concurrency})`, () => {
      const { api, save } = start<Row>({ concurrency, handled: () => true });
      for (const id of [1, 2]) void save({ id });
      api.calls[0].fail(422);
      api.calls[1].answer();
      expect(save.error()).toBeUndefined();
      void save({ id: 3 });
      api.last().fail(422);
      expect(save.error()).toBe(422);
      void save({ id: 4 });
      expect(save.error()).toBeUndefined();
    });
  }
});

describe('What the server lacks', () => {
  useClock();
  const asksToLeave = () => {
    // Karma takes this event for a reload, so it must not get there.
    const { onbeforeunload } = window;
    window.onbeforeunload = null;
    const isAllowed = dispatchEvent(new Event('beforeunload', { cancelable: true }));
    window.onbeforeunload = onbeforeunload;
    return !isAllowed;
  };

  it('is unsaved while it is queued, running or failed, until that is dismissed', () => {
    const { api, save, calls } = start<string>({ handled: (error) => error === 422 });
    const { unsaved } = TestBed.inject(RxRequests);
    const seen = [
      () => save('a'),
      () => api.last().answer(),
      () => (void save('b'), api.last().fail(422)),
      () => (void save('c'), void save('d'), api.last().fail('down')),
      () => save.dismiss(),
    ].map((step) => (void step(), unsaved()));
    expect([seen, calls(), save.error()]).toEqual([
      [true, false, false, true, false],
      [],
      undefined,
    ]);
  });

  it('has the browser ask before leaving only while a call is queued', () => {
    const { api, save, calls } = start<string>();
    const seen = [
      () => save('a'),
      () => save('b'),
      () => api.last().answer(),
      () => save('c'),
      () => calls()[1].cancel(),
      () => save('d'),
      () => TestBed.inject(RxRequests).reset(),
      () => (void save('e'), save('f')),
      () => TestBed.resetTestingModule(),
    ].map((step) => (void step(), +asksToLeave()));
    expect(seen).toEqual([0, 1, 0, 1, 0, 1, 0, 1, 0]);
  });
});
