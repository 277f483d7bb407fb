import { untracked } from '@angular/core';
import type { AppLink } from '../core/angular/app-link';
import { afterTimeout } from '../core/scheduling/wait';

/** After so many refused resets in a row, the next one is taken for a loop. */
const LOOP_AFTER = 2;
/** Milliseconds with no request out, after which a reset no longer follows from the one before. */
const CALM = 1000;

export interface ResetOutcome {
  /** Whether a request failed in the task of the reset, as when an interceptor resets on a 401. */
  readonly wasRefused: boolean;
  /** Whether the reset before it was refused too, so that nobody has signed in between them. */
  readonly wasSignedOut: boolean;
}

/** The steps of a reset. All members take each step before any takes the next. */
export interface Resettable {
  readonly kind: 'load' | 'action';
  /** Lets go of its requests, but still hears if one of them fails. */
  abandon(): void;
  /** Forgets all that it has. */
  reset(): void;
  /** The reset has turned out to be refused, so asking again is no use: it shows its failures again. */
  keepFailures(): void;
  /** A task later: aborts what it has abandoned, and fetches again. */
  endReset(outcome: ResetOutcome): void;
}

/**
 * Runs an app's resets. A reset cannot know why it was called, since an interceptor calls it before
 * the failure arrives. So it forgets at once, and decides a task later what to fetch again.
 *
 * Fetching again can bring the next 401 and the next reset. What has failed therefore stays failed
 * through a refused reset. That alone does not end the loop of a public list whose rows make private
 * requests: each reset takes the rows away, and new ones ask again. So in a run of refused resets the
 * loads are left alone in the end. All that they have by then was fetched after the credentials had gone.
 */
export class Resets {
  readonly #app: AppLink;
  readonly #members: () => Resettable[];
  /** The reset whose task is not over. */
  #current: { isRefused: boolean } | undefined;
  #wasRefused = false;
  /** The refused resets in the present run. It is absent once the app has been calm. */
  #refusals: number | undefined;
  #calmSince: number | undefined;
  /** Ends the task after a failure, in which a subscriber or an effect may answer it with a reset. */
  #afterFailure: (() => void) | undefined;

  constructor(app: AppLink, members: () => Resettable[]) {
    this.#app = app;
    this.#members = members;
  }

  reset(): void {
    this.#noteCalm();
    if (this.#current?.isRefused) return;
    const mayLoop = (this.#refusals ?? 0) >= LOOP_AFTER;
    const members = this.#members();
    const spared = members.filter(({ kind }) => mayLoop && kind === 'load');
    if (!this.#current) {
      this.#current = { isRefused: false };
      const cancel = this.#app.whilePending(() =>
        afterTimeout(() => {
          this.#app.inZone(() => this.#end(spared));
          cancel();
        }),
      );
    }
    forget(members.filter(({ kind }) => !mayLoop || kind !== 'load'));
    if (this.#afterFailure) this.noteFailure();
  }

  /** A request has failed, or an interceptor has ended it with no answer. */
  noteFailure(): void {
    const current = this.#current;
    if (current && !current.isRefused) {
      current.isRefused = true;
      for (const member of this.#members()) member.keepFailures();
    } else if (!current && this.#refusals !== undefined) {
      this.#afterFailure?.();
      const end = (): void => void (this.#afterFailure = undefined);
      this.#afterFailure = this.#app.outside(() => afterTimeout(end));
    }
  }

  noteBusy(isBusy: boolean): void {
    if (this.#refusals === undefined) return;
    this.#noteCalm();
    this.#calmSince = isBusy ? undefined : (this.#calmSince ?? performance.now());
  }

  #noteCalm(): void {
    if (performance.now() - (this.#calmSince ?? Infinity) >= CALM) this.#refusals = undefined;
  }

  #end(spared: Resettable[]): void {
    const outcome = { wasRefused: this.#current!.isRefused, wasSignedOut: this.#wasRefused };
    this.#current = undefined;
    if (this.#app.injector.destroyed) return;
    this.#wasRefused = outcome.wasRefused;
    this.#refusals = outcome.wasRefused ? (this.#refusals ?? 0) + 1 : 0;
    this.#calmSince = performance.now();
    if (!outcome.wasRefused) forget(spared);
    for (const member of this.#members()) member.endReset(outcome);
  }
}

function forget(members: Resettable[]): void {
  untracked(() => {
    for (const member of members) member.abandon();
    for (const member of members) member.reset();
  });
}
