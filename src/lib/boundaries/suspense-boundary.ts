import {
  inject,
  Injectable,
  Injector,
  signal,
  type OnDestroy,
  type TemplateRef,
} from '@angular/core';
import type { Binding } from '../core/binding';
import { drain } from '../core/drain';
import type { Member } from './member';
import { LIGHT } from '../shared/lights';
import { StabilityHolds } from '../shared/stability-holds';
import { toggle } from '../shared/toggle';
import { BaseBoundary } from './boundary';
import { Waits } from './counting/waits';
import { FallbackTiming } from './fallback-timing';
import { fallbackContent, FallbackView } from './fallback-view';
import type { LightBoundary } from './light-boundary';
import { SUSPENSE } from './member';
import { SERVER_STATE, ServerContent } from './server-content';
import { displayOf, wantsFallback } from './suspense-display';
import { Timer } from './timer';
import { warnOfLongWait, warnOfServerTimeout } from './wait-warnings';
import { WhenBinding } from './when-binding';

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
export class SuspenseBoundary extends BaseBoundary implements OnDestroy {
  readonly pending = signal(false);
  settings: SuspenseSettings = {};

  readonly #onChange = (mayRender?: boolean): void => this.invalidate(mayRender);
  /** That of the input `rxSuspenseWhen`. */
  #when: WhenBinding | undefined;
  readonly #whens: WhenBinding[] = [];
  protected readonly fallback = new FallbackView({}, 0);
  readonly #outer = inject(SUSPENSE, { optional: true, skipSelf: true }) as this | null;
  readonly #light = inject(LIGHT, { optional: true }) as LightBoundary | null;
  readonly #waits: Waits = new Waits(
    this.#onChange,
    (member) => this.isOnPage(member),
    this.#outer ? this.#outer.#waits : undefined,
  );
  /** The bindings, of this boundary and of those inside it, that `when` holds. */
  readonly #held = new Set<Member>();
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
      this.app.inspector?.addPart(this, {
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

  /** Follows the input `rxSuspenseWhen`. */
  setWhen(source: unknown): void {
    if (!this.#when)
      this.#whens.push((this.#when = new WhenBinding(this.injector, this.#onChange)));
    this.#when.connect(source);
  }

  /** Adds a source that holds the boundary as `rxSuspenseWhen` does. Call it in the host's context. */
  addWhen(source: unknown): void {
    const when = new WhenBinding(inject(Injector), this.#onChange, () => this.ready);
    this.#whens.push(when);
    when.connect(source);
  }

  updateWhens(): void {
    for (const when of this.#whens) if (when.feed?.isReactive) when.update();
  }

  /** Whether to hold a binding's new value. If so, the boundary will wake the binding. */
  holds(member: Member): boolean {
    const isImmediate = member.binding.strategy === 'immediate';
    return this.#holdsForWhen(member) || (!isImmediate && this.#waits.isHeld(member));
  }

  mayHold(): boolean {
    return this.#whens.some(({ feed }) => feed?.source != null) || !!this.#outer?.mayHold();
  }

  /**
   * Notes whether a binding waits, and tells whether it may show its newest state.
   *
   * @param isNews Whether that state is another than the last time.
   */
  admit(member: Member, isNews: boolean): boolean {
    const { binding, newest } = member;
    const isWaiting = this.#waits.waiting.has(member);
    // A pipe or a `*rxLet` takes its value in a pass, which goes on to make the views for it.
    const makesViews =
      binding.makesViews ?? (binding.isExpression && newest.emission && !member.node.isText);
    if (makesViews && isWaiting && (isNews || !this.#waits.isHeld(member))) this.hider.allowFocus();
    if (member.waits && !isWaiting) this.#noteNewWait(member);
    // The effect of a class's binding may run before that of a hold which began with its value.
    if (this.ready) this.updateWhens();
    if (!this.#holdsForWhen(member)) return this.#waits.admit(member);
    // It may begin to wait while held, but its wait ends only when it can show why.
    if (member.waits) this.#waits.admit(member);
    return false;
  }

  leave(member: Member): void {
    this.#waits.remove(member);
    this.#forgetHeld(member);
  }

  #noteNewWait(member: Member): void {
    if (!member.hasStarted) {
      this.hider.allowFocus();
      this.#serverContent?.noteWait(member.binding.injector);
    }
    // What a light hides is missing or wrong, so `rxSuspenseKeep` must not bring it back for a retry.
    if (!this.#light?.isHiding) return;
    this.#revealed = false;
    this.#serverContent?.end();
  }

  /** Wakes the bindings that need be held no longer, and tells whether there were any. */
  #release(): boolean {
    const released = [...this.#waits.release(), ...(this.#isHolding ? [] : drain(this.#held))];
    for (const member of released) member.wake();
    return released.length > 0;
  }

  protected override review(): void {
    if (this.#isPending !== this.pending() || this.#waits.canRelease) this.invalidate();
  }

  ngOnDestroy(): void {
    this.destroy();
    for (const when of this.#whens) when.destroy();
    // A template from here that is shown elsewhere may live on.
    for (const member of [...drain(this.#held), ...this.#waits.end()]) member.wake();
    this.#timing.stop();
    this.#longWait?.reset();
    this.#serverContent?.end();
    this.#holdServer(false);
  }

  protected isCounting(): boolean {
    return this.#waits.waiting.size > 0 || this.#isHolding;
  }

  protected settle(): void {
    if (this.#release()) return this.invalidate();
    const { settings, app } = this;
    const defaults = app.config.suspense;
    const isServer = app.isServer;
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
    if (isPending && !this.app.isServer) this.#longWait?.start(LONG_WAIT);
    else this.#longWait?.reset();
    return isPending;
  }

  #settleServer(pending: boolean, showing: boolean): void {
    this.setAttribute(SERVER_STATE, showing ? 'fallback' : 'content');
    if (pending && !this.#timedOut) return this.#holdServer(true);
    // A request that is still open, such as `HttpClient`'s, would hold the response itself.
    for (const { binding } of this.#waits.waiting) binding.feed?.close?.();
    this.#holdServer(false);
  }

  get #isHolding(): boolean {
    return !this.isDestroyed && this.#whens.some(({ isActive }) => isActive);
  }

  #causes(): Binding[] {
    const whens = this.#whens.filter(({ isActive }) => isActive);
    return [...whens, ...this.#waitingOnPage().map(({ binding }) => binding)];
  }

  #waitingOnPage(): Member[] {
    return [...this.#waits.waiting].filter((member) => this.isOnPage(member));
  }

  get #isPending(): boolean {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.isForced) return true;
    return this.#isHolding || this.#held.size > 0 || this.#waits.isWaiting;
  }

  #holdsForWhen(member: Member): boolean {
    const holder = member.hasStarted && member.binding.strategy !== 'immediate' && this.#holder();
    if (holder) holder.#held.add(member);
    return !!holder;
  }

  /** The nearest boundary, from this one outwards, whose `when` is on. */
  #holder(): this | undefined {
    if (this.#isHolding) return this;
    return this.#outer ? this.#outer.#holder() : undefined;
  }

  #forgetHeld(member: Member): void {
    if (this.#held.delete(member)) this.invalidate();
    if (this.#outer) this.#outer.#forgetHeld(member);
  }
}
