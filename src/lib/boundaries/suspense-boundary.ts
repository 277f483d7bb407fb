import { inject, Injectable, signal, type OnDestroy, type TemplateRef } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import { LIGHT, SUSPENSE, waits, type SuspenseWatcher } from './nearest-boundaries';
import { drain } from '../core/scheduling/drain';
import { StabilityHolds } from '../core/scheduling/stability-holds';
import { toggle } from '../core/scheduling/toggle';
import { Boundary } from './boundary';
import { warnOfLongWait, warnOfServerTimeout } from './wait-warnings';
import { FallbackTiming } from './fallback-timing';
import { SERVER_STATE, ServerContent } from './server-content';
import { fallbackContent, FallbackView } from './fallback-view';
import { displayOf, wantsFallback } from './suspense-display';
import { Timer } from './timer';
import { Waits } from './counting/waits';
import { WhenPresenter } from './when-presenter';

/** Milliseconds of waiting after which development mode warns. */
const LONG_WAIT = 10_000;

interface SuspenseSettings {
  fallback?: TemplateRef<unknown> | '' | null;
  delay?: number;
  minimum?: number;
  keep?: boolean;
}

/** The behaviour of `rxSuspense`. */
@Injectable()
export class SuspenseBoundary extends Boundary implements SuspenseWatcher, OnDestroy {
  readonly pending = signal(false);
  settings: SuspenseSettings = {};

  readonly #onChange = (): void => this.invalidate();
  /** That of the input `rxSuspenseWhen`. */
  readonly when = new WhenPresenter(this.#onChange);
  readonly #whens = [this.when];
  protected readonly fallback = new FallbackView({}, 0);
  readonly #outer = inject(SUSPENSE, { optional: true, skipSelf: true }) as this | null;
  readonly #light = inject(LIGHT, { optional: true });
  readonly #waits: Waits = new Waits(
    this.#onChange,
    (binding) => this.isOnPage(binding),
    this.#outer ? this.#outer.#waits : undefined,
  );
  /** The bindings, of this boundary and of those inside it, that `when` holds. */
  readonly #held = new Set<Binding>();
  readonly #timing = new FallbackTiming(this.#onChange);
  #revealed = false;
  /** Whether `rxSuspenseKey` has changed since the last wait ended. */
  hasNewKey = false;

  /** What the server showed, until the first pass has taken it over. */
  #serverState = this.host.getAttribute(SERVER_STATE);
  readonly #serverContent =
    this.#serverState === 'content' ? new ServerContent(this.host, this.#onChange) : undefined;
  readonly #stability = inject(StabilityHolds);
  readonly #holdServer = toggle(() =>
    this.#stability.hold(() => {
      if (typeof ngDevMode === 'undefined' || ngDevMode)
        warnOfServerTimeout(this.host, this.#causes());
      this.#timedOut = true;
      this.invalidate();
    }),
  );
  #timedOut = false;
  readonly #longWait =
    typeof ngDevMode === 'undefined' || ngDevMode
      ? new Timer(() => warnOfLongWait(this.host, this.#causes()))
      : undefined;

  constructor() {
    super('rxSuspense');
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.scheduler.inspector?.addPart(this, {
        selector: 'rxSuspense',
        host: this.host,
        state: () => (this.pending() ? 'waiting' : 'shown'),
        causes: () => this.#causes().map((binding) => ({ binding })),
        force: (on) => {
          this.isForced = on;
          this.invalidate();
        },
      });
    }
  }

  /** Adds a source that holds the boundary as `rxSuspenseWhen` does. Call it in the host's context. */
  addWhen(source: unknown): void {
    const when = new WhenPresenter(this.#onChange, () => this.ready);
    this.#whens.push(when);
    when.binding.connect(source);
  }

  pollWhens(): void {
    for (const when of this.#whens) when.binding.poll();
  }

  isHydrating(): boolean {
    return !!this.#serverContent?.isInjecting();
  }

  expect(binding: Binding, isHydrating: boolean): void {
    this.hider.allowFocus();
    this.#waits.add(binding);
    if (isHydrating) this.#serverContent!.isShown = true;
  }

  holds(binding: Binding): boolean {
    return this.#holdsForWhen(binding) || this.#waits.isHeld(binding);
  }

  mayHold(): boolean {
    return (
      this.#whens.some(({ binding }) => binding.feed?.source != null) || !!this.#outer?.mayHold()
    );
  }

  admit(binding: Binding): boolean {
    // A pipe or a `*rxLet` takes its value in a pass, which goes on to make the views for it.
    const makesViews = binding.kind === 'pipe' ? binding.feed!.hasValue : binding.kind === 'view';
    if (makesViews && this.#waits.waiting.has(binding)) this.hider.allowFocus();
    // What a light hides is missing or wrong, so `rxSuspenseKeep` must not bring it back for a retry.
    if (this.#light?.isHiding && waits(binding)) {
      this.#revealed = false;
      this.#serverContent?.end();
    }
    // The effect of a class's binding may run before that of a hold which began with its value.
    if (this.ready) this.pollWhens();
    if (!this.#holdsForWhen(binding)) return this.#waits.admit(binding);
    // It may begin to wait while held, but its wait ends only when it can show why.
    if (waits(binding)) this.#waits.admit(binding);
    return false;
  }

  leave(binding: Binding): void {
    this.#waits.remove(binding);
    this.#forgetHeld(binding);
  }

  /** Wakes the bindings that need be held no longer, and tells whether there were any. */
  #release(): boolean {
    const released = [...this.#waits.release(), ...(this.#isHolding ? [] : drain(this.#held))];
    for (const binding of released) binding.wake();
    return released.length > 0;
  }

  protected override review(): void {
    if (this.#isPending !== this.pending() || this.#waits.canRelease) this.invalidate();
  }

  ngOnDestroy(): void {
    this.destroy();
    for (const when of this.#whens) when.destroy();
    // A template from here that is shown elsewhere may live on.
    for (const binding of [...drain(this.#held), ...this.#waits.end()]) binding.wake();
    this.#timing.stop();
    this.#longWait?.reset();
    this.#serverContent?.end();
    this.#holdServer(false);
  }

  protected isCounting(): boolean {
    return this.#waits.waiting.size > 0;
  }

  protected settle(): void {
    if (this.#release()) return this.invalidate();
    const { settings, scheduler } = this;
    const defaults = scheduler.config.suspense;
    const isServer = scheduler.app.isServer;
    const serverState = this.#serverState;
    const isPending = this.#settlePending();
    const fallback = fallbackContent(settings.fallback, defaults?.fallback);
    const isForced = (typeof ngDevMode === 'undefined' || ngDevMode) && this.isForced;
    const state = {
      isPending,
      hasFallback: !!fallback,
      isRevealed: this.#revealed || serverState === 'content',
      keeps: !!settings.keep && !this.hasNewKey && !isForced,
      isHydrating: !!this.#serverContent?.isShown && !isForced,
    };
    const wants = wantsFallback(state);
    const isWanted = !this.hider.blocks(this, wants && state.isRevealed) && wants;
    const delay = isServer || serverState ? 0 : (settings.delay ?? defaults?.delay ?? 0);
    const minimum = isServer ? 0 : (settings.minimum ?? defaults?.minimum ?? 0);
    const display = displayOf(state, isWanted, this.#timing.decide(isWanted, delay, minimum));

    // Claiming the server's fallback is the way to take it down before hydration ends.
    if (serverState === 'fallback') this.showFallback(fallback);
    this.showFallback(display.showsFallback ? fallback : undefined);
    this.hider.set(this, display.hidesContent, state.isRevealed);
    this.#revealed = display.isRevealed;
    if (isServer) this.#settleServer(isPending, display.showsFallback);
    else if (serverState) this.setAttribute(SERVER_STATE, (this.#serverState = null));
  }

  /** Brings up to date all that depends only on whether it waits, and tells that. */
  #settlePending(): boolean {
    const isPending = this.#isPending;
    if (isPending !== this.pending() || this.#serverState) {
      this.noteCauses(isPending ? this.#waitingOnPage() : []);
      this.hasNewKey &&= isPending;
      this.pending.set(isPending);
      this.setAttribute('aria-busy', isPending ? 'true' : null);
    }
    this.#serverContent?.update(isPending);
    if (isPending && !this.scheduler.app.isServer) this.#longWait?.start(LONG_WAIT);
    else this.#longWait?.reset();
    return isPending;
  }

  #settleServer(pending: boolean, showing: boolean): void {
    this.setAttribute(SERVER_STATE, showing ? 'fallback' : 'content');
    if (pending && !this.#timedOut) return this.#holdServer(true);
    // A request that is still open, such as `HttpClient`'s, would hold the response itself.
    for (const binding of this.#waits.waiting) binding.feed?.close();
    this.#holdServer(false);
  }

  get #isHolding(): boolean {
    return !this.isDestroyed && this.#whens.some(({ active }) => active);
  }

  #causes(): Binding[] {
    const whens = this.#whens.filter(({ active }) => active).map(({ binding }) => binding);
    return [...whens, ...this.#waitingOnPage()];
  }

  #waitingOnPage(): Binding[] {
    return [...this.#waits.waiting].filter((binding) => this.isOnPage(binding));
  }

  get #isPending(): boolean {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.isForced) return true;
    return this.#isHolding || this.#held.size > 0 || this.#waits.isWaiting;
  }

  #holdsForWhen(binding: Binding): boolean {
    const holder = binding.hasStarted && binding.strategy !== 'immediate' && this.#holder();
    if (holder) holder.#held.add(binding);
    return !!holder;
  }

  /** The nearest boundary, from this one outwards, whose `when` is on. */
  #holder(): this | undefined {
    if (this.#isHolding) return this;
    return this.#outer ? this.#outer.#holder() : undefined;
  }

  #forgetHeld(binding: Binding): void {
    if (this.#held.delete(binding)) this.invalidate();
    if (this.#outer) this.#outer.#forgetHeld(binding);
  }
}
