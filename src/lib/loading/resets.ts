import { untracked } from '@angular/core';
import type { App } from '../core/app/app';
import { reportError } from '../core/app/errors';
import { inZone } from '../core/app/tick';
import { afterTimeout, inNextTask } from '../core/app/timers';

/** Resets are a run while each comes within so many milliseconds of the last, and the user does nothing. */
const RUN_GAP = 5000;
/** After so many resets in a run that came with the end of a request, the next such reset spares the loads. */
const SPARE_AFTER = 2;
/** The most resets in a run, whatever their cause. */
const LONGEST_RUN = 10;

export interface ResetOutcome {
  /** Whether a request failed in the task of the reset, as when an interceptor resets on a 401. */
  readonly wasRefused: boolean;
  /** Whether the reset before it was refused too, so that nobody has signed in between them. */
  readonly wasSignedOut: boolean;
  /** Present if the run is too long. Loads fail with it, in place of fetching again. */
  readonly loop?: Error;
}

/** The steps of a reset. All members take each step before any takes the next. */
export interface Resettable {
  readonly kind: 'load' | 'action';
  /** Lets go of its requests, but still hears how they end. */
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
 * Fetching again can bring the next 401 and the next reset. Three rules bring that to rest:
 *
 * 1. What has failed stays failed through a refused reset.
 * 2. A public list whose rows make private requests would still loop, as would a request that turns its
 *    401 into a value. So in the end the loads are spared. All that they have by then was fetched after
 *    the credentials had gone.
 * 3. A 401 may belong to a request that is not ours. So a run has a limit.
 */
export class Resets {
  /** How many there have been. */
  count = 0;
  /** Stands for the time since loads were last forgotten. */
  session = {};
  readonly #app: App;
  readonly #members: () => Resettable[];
  /** The reset whose task is not over, and how the requests that it found have ended. */
  #current: { isRefused: boolean; isAnswered: boolean } | undefined;
  #wasRefused = false;
  #run = { lastAt: -Infinity, length: 0, withEnds: 0 };
  /** Ends the task after a failure, in which a subscriber or an effect may answer it with a reset. */
  #afterFailure: (() => void) | undefined;

  constructor(app: App, members: () => Resettable[]) {
    this.#app = app;
    this.#members = members;
  }

  /** Whether one failure has led to a reset already, so that a second call has nothing to add. */
  get isRefused(): boolean {
    return !!this.#current?.isRefused;
  }

  reset(): void {
    if (!this.#isInRun || isHandlingUserEvent()) this.endRun();
    const spares = ({ kind }: Resettable): boolean =>
      kind === 'load' && this.#run.withEnds >= SPARE_AFTER;
    const members = this.#members();
    const spared = members.filter(spares);
    this.count++;
    if (!this.#current) {
      this.#current = { isRefused: false, isAnswered: false };
      inNextTask(this.#app, () => inZone(this.#app, () => this.#end(spared)));
    }
    if (!spared.length) this.session = {};
    forget(members.filter((member) => !spares(member)));
    if (this.#afterFailure) this.noteFailure();
  }

  /**
   * A request has failed, or an interceptor has ended it with no answer.
   *
   * @param sentAt The `count` when it was sent. A request cannot have led to a reset that came before it.
   */
  noteFailure(sentAt = -1): void {
    const current = this.#current;
    if (current && !current.isRefused && sentAt < this.count) {
      current.isRefused = true;
      for (const member of this.#members()) member.keepFailures();
    } else if (!current && this.#isInRun) {
      this.#afterFailure?.();
      const end = (): void => void (this.#afterFailure = undefined);
      this.#afterFailure = this.#app.outside(() => afterTimeout(end));
    }
  }

  /** A load has completed with a value, which may stand for a 401. */
  noteAnswer(sentAt: number): void {
    if (this.#current && sentAt < this.count) this.#current.isAnswered = true;
  }

  /** The user has done something, or a write has succeeded, which may have been a sign-in. */
  endRun(): void {
    this.#run = { lastAt: -Infinity, length: 0, withEnds: 0 };
  }

  get #isInRun(): boolean {
    return performance.now() - this.#run.lastAt < RUN_GAP;
  }

  #end(spared: Resettable[]): void {
    const { isRefused, isAnswered } = this.#current!;
    const run = this.#run;
    const wasSignedOut = this.#wasRefused;
    this.#current = undefined;
    if (this.#app.ref.destroyed) return;
    this.#wasRefused = isRefused;
    run.lastAt = performance.now();
    // A sign-in's answer has ended the run since the loads were spared.
    const hasEnd = isRefused || (isAnswered && (!spared.length || run.withEnds > 0));
    run.withEnds = hasEnd ? run.withEnds + 1 : 0;
    if (!hasEnd && spared.length) this.session = {};
    if (!hasEnd) forget(spared);
    const refetches = !hasEnd || !spared.length;
    const loop = refetches && ++run.length > LONGEST_RUN ? this.#reportLoop() : undefined;
    for (const member of this.#members())
      member.endReset({ wasRefused: isRefused, wasSignedOut, loop });
  }

  #reportLoop(): Error {
    const error = new Error(
      'RXF084: each reset() leads to a request that calls it again. Call it only if a user was signed in.',
    );
    this.endRun();
    reportError(this.#app, error);
    return error;
  }
}

function forget(members: Resettable[]): void {
  untracked(() => {
    for (const member of members) member.abandon();
    for (const member of members) member.reset();
  });
}

function isHandlingUserEvent(): boolean {
  return !!(globalThis.event?.target as Node | null | undefined)?.nodeType;
}
