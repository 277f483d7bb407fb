import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { action, type ActionOptions } from 'rx-frame';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';
import { propertySettings } from '../../../spec-kit/property-settings';

type Concurrency = NonNullable<ActionOptions['concurrency']>;
interface Call {
  argument: number;
  outcome: string;
}

/** The documented behaviour of an action. */
class Model {
  readonly calls: Call[] = [];
  readonly sent: Call[] = [];
  readonly answers: number[] = [];
  readonly failures: number[] = [];
  /** The arguments of the failures that stay. Each call has a higher one than those before. */
  failed: number[] = [];
  refreshes = 0;
  isComplete = false;
  #isDestroyed = false;
  #hasSucceeded = false;

  constructor(readonly concurrency: Concurrency) {}

  get open() {
    return this.calls.filter(({ outcome }) => outcome === 'open');
  }

  call(argument: number) {
    const isDropped = this.concurrency === 'exhaust' && this.open.length;
    if (isDropped) return void this.calls.push({ argument: -1, outcome: 'dropped' });
    if (this.concurrency === 'switch') for (const other of this.open) other.outcome = 'dropped';
    this.calls.push({ argument, outcome: 'open' });
    if (this.concurrency !== 'merge') this.failed = [];
    this.#send();
  }

  /** Gives the calls that it makes. */
  retry() {
    const isMerge = this.concurrency === 'merge';
    const due = this.failed.filter(
      (each) => isMerge || this.open.every(({ argument }) => argument < each),
    );
    this.failed = this.failed.filter((each) => !due.includes(each));
    const calls = due.sort((a, b) => a - b).map((argument) => ({ argument, outcome: 'open' }));
    this.calls.push(...calls);
    this.#send();
    return calls;
  }

  end(call: Call, outcome: 'done' | 'failed') {
    call.outcome = outcome;
    if (outcome === 'done' && this.concurrency !== 'merge')
      this.failed = this.failed.filter((each) => each > call.argument);
    if (outcome === 'failed')
      [this.failures, this.failed].forEach((list) => list.push(call.argument));
    else if (!this.isComplete) this.answers.push(call.argument);
    this.#hasSucceeded ||= outcome === 'done';
    this.#send();
    this.#rest();
  }

  destroy() {
    this.#isDestroyed = true;
    this.#rest();
  }

  #rest() {
    // With 'merge' each call is its own key, and no key waits for another.
    if (this.open.length && this.concurrency !== 'merge') return;
    this.isComplete ||= this.#isDestroyed && !this.open.length;
    this.refreshes += Number(this.#hasSucceeded);
    this.#hasSucceeded = false;
  }

  #send() {
    const due = this.concurrency === 'concat' ? this.open.slice(0, 1) : this.open;
    this.sent.push(...due.filter((call) => !this.sent.includes(call)));
  }
}

function outcomeOf(calls: Call[]): string {
  const outcomes = calls.map(({ outcome }) => outcome);
  return ['open', 'failed'].find((each) => outcomes.includes(each)) ?? outcomes.at(-1) ?? 'dropped';
}

const steps = fc.array(
  fc.record({
    act: fc.constantFrom('call', 'call', 'call', 'answer', 'answer', 'fail', 'retry', 'destroy'),
    pick: fc.nat(5),
  }),
  { maxLength: 30, size: 'max' },
);

describe('An action matches a reference model after any steps,', () => {
  const clock = useClock();

  for (const concurrency of ['exhaust', 'concat', 'merge', 'switch'] as const) {
    it(`with ${concurrency}`, async () => {
      const page = mount('', {});
      const property = fc.asyncProperty(steps, async (script) => {
        const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
        const [api, model] = [backend<number, number>(), new Model(concurrency)];
        const [outcomes, answers]: [string[], number[]] = [[], []];
        /** The model's calls behind each promise. */
        const promised: Call[][] = [];
        let refreshes = 0;
        const refresh = [{ refresh: () => Promise.resolve(void refreshes++) }];
        const save = action(api.fetch, { concurrency, refresh, injector });
        let isComplete = false;
        save.results.subscribe({
          next: (answer) => answers.push(answer),
          complete: () => (isComplete = true),
        });
        const follow = (result: Promise<{ status: string }>) => {
          const index = outcomes.push('open') - 1;
          void result.then(({ status }) => (outcomes[index] = status));
        };
        const end = (pick: number, outcome: 'done' | 'failed') => {
          const running = model.sent.filter((call) => call.outcome === 'open');
          const call = running[pick % running.length];
          if (!call) return;
          api.calls[model.sent.indexOf(call)][outcome === 'done' ? 'answer' : 'fail'](
            call.argument,
          );
          model.end(call, outcome);
        };

        for (const [index, { act, pick }] of script.entries()) {
          if (act === 'answer' || act === 'fail') end(pick, act === 'answer' ? 'done' : 'failed');
          else if (act === 'destroy') {
            if (!injector.destroyed) injector.destroy();
            model.destroy();
          } else if (act === 'call') {
            follow(save(index));
            model.call(index);
            promised.push(model.calls.slice(-1));
          } else {
            follow(save.retry());
            promised.push(model.retry());
          }
          await clock.settle();
          const isPending = save.pending();
          const [actual, expected] = [
            [
              outcomes,
              api.asked(),
              answers,
              isComplete,
              page.errors,
              save.error(),
              isPending,
              page.isStable(),
              refreshes,
            ],
            [
              promised.map(outcomeOf),
              model.sent.map(({ argument }) => argument),
              model.answers,
              model.isComplete,
              model.failures,
              model.failed.at(-1),
              model.open.length > 0,
              !model.open.length,
              model.refreshes,
            ],
          ].map((each) => JSON.stringify(each));
          if (actual !== expected) throw new Error(`It has ${actual}, and the model ${expected}.`);
        }
        while (model.open.length) end(0, 'done');
        await clock.settle();
        page.errors.length = 0;
      });
      const settings = { ...propertySettings(60), includeErrorInReport: true };
      await expectAsync(fc.assert(property, settings)).toBeResolved();
    });
  }
});
