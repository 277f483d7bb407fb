import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { action, callsOf, loadable, RxRequests, type ActionOptions } from 'rx-frame';
import { backend } from '../../../spec-kit/backend';
import { useClock, type Clock } from '../../../spec-kit/clock';
import { itHolds } from '../../../spec-kit/it-holds';
import { mount } from '../../../spec-kit/mount';

interface Edit {
  id: number;
  text: string;
}

const ACTS = [
  'edit',
  'edit',
  'edit',
  'repeat',
  'scribble',
  'answer',
  'answer',
  'fail',
  'refuse',
  'retry',
  'retry',
  'retryOne',
  'dismiss',
] as const;
const scenario = fc.record({
  hasKey: fc.boolean(),
  /** Whether all calls are made with one object, which is changed in place. */
  hasOneDraft: fc.boolean(),
  steps: fc.array(fc.tuple(fc.constantFrom(...ACTS), fc.nat(5)), { maxLength: 40, size: 'max' }),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

/** What the manual says of `'distinct'`, with nothing shared with the library. */
class Model {
  readonly sent: Edit[] = [];
  readonly stored = ['', '', ''];
  /** Each line begins with the call that is out. */
  readonly lines: Edit[][] = [[], [], []];
  /** The calls that have failed together. */
  chains: Edit[][] = [];
  readonly #made: Edit[] = [];

  constructor(readonly hasKey: boolean) {}

  get failed() {
    return this.#made.filter((edit) => this.chains.flat().includes(edit));
  }

  lineOf({ id }: Edit) {
    return this.lines[this.hasKey ? id : 0];
  }

  call(edit: Edit) {
    if (JSON.stringify(edit) === JSON.stringify(this.lineOf(edit).at(-1))) return;
    this.#made.push(edit);
    this.chains = this.chains.map((chain) => chain.filter(({ id }) => id !== edit.id));
    this.#join(edit);
  }

  retry(chains: Edit[][]) {
    const due = this.failed.filter((edit) => chains.flat().includes(edit));
    this.chains = this.chains.filter((chain) => !chains.includes(chain));
    for (const edit of due) this.#join(edit);
  }

  end(line: Edit[], how: string) {
    if (how === 'fail') return void this.chains.push(line.splice(0));
    const { id, text } = line.shift()!;
    if (how === 'answer') this.stored[id] = text;
    if (line.length) this.sent.push(line[0]);
  }

  #join(edit: Edit) {
    if (this.lineOf(edit).push(edit) === 1) this.sent.push(edit);
  }
}

async function play({ hasKey, hasOneDraft, steps }: Scenario, clock: Clock) {
  const [writes, model, stored] = [backend<Edit, void>(), new Model(hasKey), ['', '', '']];
  const list = loadable(() => Promise.resolve([...stored]));
  const page = mount(
    `<p [rxErrorLight]="oops">{{ list | push }}</p>
    <ng-template #oops let-retry="retry"><button (click)="retry()"></button></ng-template>`,
    { list },
  );
  const options = {
    refresh: [list],
    handled: (error) => error === 422,
    key: hasKey ? ({ id }: Edit) => id : undefined,
  } as ActionOptions;
  // The server reads the argument when the request is sent.
  const save = TestBed.runInInjectionContext(() =>
    action((edit: Edit) => writes.fetch({ ...edit }), options),
  );
  const failed = () => callsOf(save)().filter(({ error }) => error === 500);
  const draft = { id: 0, text: '' };
  const call = () => (model.call({ ...draft }), void save(hasOneDraft ? draft : { ...draft }));

  function end(how: string, pick: number) {
    const open = writes.calls.filter(({ subscriber }) => !subscriber.closed);
    const request = open[pick % open.length];
    if (!request) return;
    model.end(model.lineOf(request.params), how);
    if (how !== 'answer') return request.fail(how === 'fail' ? 500 : 422);
    stored[request.params.id] = request.params.text;
    request.answer();
  }

  async function compare() {
    await clock.settle();
    const isUnsaved = model.failed.length + model.lines.flat().length > 0;
    const [actual, expected] = [
      [
        writes.asked(),
        failed().length,
        !!page.find('button'),
        TestBed.inject(RxRequests).unsaved(),
      ],
      [model.sent, model.failed.length, model.failed.length > 0, isUnsaved],
    ].map((each) => JSON.stringify(each));
    if (actual !== expected) throw new Error(`It has ${actual}, and the model ${expected}.`);
  }

  for (const [act, pick] of steps) {
    // Two texts only, so that an edit often goes back to an earlier one.
    if (act === 'edit' || act === 'scribble')
      Object.assign(draft, { id: pick % 3, text: pick < 3 ? 'on' : 'off' });
    if (act === 'edit' || act === 'repeat') call();
    else if (act === 'retry') {
      model.retry(model.chains);
      page.find('button')?.click();
    } else if (act === 'retryOne' && model.failed.length) {
      const at = pick % model.failed.length;
      model.retry(model.chains.filter((chain) => chain.includes(model.failed[at])));
      void failed()[at].retry();
    } else if (act === 'dismiss') {
      model.chains = [];
      save.dismiss();
    } else if (act === 'answer' || act === 'fail' || act === 'refuse') end(act, pick);
    await compare();
  }

  model.retry(model.chains);
  void save.retry();
  while (model.lines.flat().length) end('answer', 0);
  await compare();
  const shown = page.find('p').textContent;
  if (shown !== String(model.stored)) throw new Error(`At rest it shows ${shown}.`);
}

describe("Against a model of the server, 'distinct' sends each edit as it was made, in order", () => {
  const clock = useClock();

  itHolds('through drafts that change in place, and chains of failures', 150, scenario, (each) =>
    play(each, clock),
  );
});
