import {
  inject,
  Injector,
  signal,
  type ChangeDetectorRef,
  type WritableSignal,
} from '@angular/core';
import { isInReactiveContext } from '../core/app/reactive-context';
import { Binding } from '../core/binding';
import { isSameValue } from '../core/sources/state';
import { componentNameOf, componentOf } from '../shared/component-of';

/** So many pipes of one component have a signal each. */
const OWN_SIGNALS = 64;

/** How many pipes each component has made, and the signal that the further ones share. */
const components = /* @__PURE__ */ new WeakMap<
  object,
  { pipes: number; shared: WritableSignal<number> }
>();

/**
 * The binding of a `push` pipe. It marks its view for a check, as `async` does.
 *
 * The template also reads `version`. Angular forgets a mark that is made while it checks views, but
 * not the change of a signal, so a value from a hook is not lost.
 */
export class PipeBinding extends Binding {
  readonly needsTick = true;
  override readonly isExpression = true;
  override showsWait = false;
  readonly detector: ChangeDetectorRef;
  readonly version: WritableSignal<number>;
  readonly #invalidate: () => number;
  /** How often it has asked for a check in the batch `#roundsIn`. */
  #rounds = 0;
  #roundsIn = -1;

  /** @param invalidate Has the pipe call `check` when it is next read, and gives the version that it last read. */
  constructor(detector: ChangeDetectorRef, invalidate: () => number) {
    super(inject(Injector));
    this.detector = detector;
    this.#invalidate = invalidate;
    this.version = versionFor(componentOf(detector));
    this.setStrategy();
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `push in ${componentNameOf(this.detector)}`
      : '';
  }

  override onChange(isValue: boolean): void {
    this.#invalidate();
    super.onChange(isValue);
  }

  /** Updates for a check of the template, and tells whether the next check can do without that. */
  check(): boolean {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && isSecondCheck(this, this.#rounds))
      return false;
    this.update();
    return !this.isWaiting && !this.feed?.isReactive && !this.boundary?.isWatching;
  }

  protected requestUpdate(): void {
    const { state, app } = this;
    const newest = this.read();
    const nextVersion = this.#invalidate() + 1;
    // A completion or a failure changes nothing in the template, but a boundary hears of it in a check.
    const isForBoundary = this.boundary && (state.status !== 'ready' || newest.status !== 'ready');
    // `async` marks its view for the same value too, and apps rely on that to show other changes.
    if (isForBoundary || newest.emission !== state.emission) this.detector.markForCheck();
    if (!isForBoundary && isSameValue(newest.emission, state.emission)) return this.update();

    this.#rounds = this.#roundsIn === app.batch ? this.#rounds + 1 : 1;
    this.#roundsIn = app.batch;
    // Each change of a signal visits all its readers, so a shared one that has changed is left alone.
    if (this.throttle.allowsRound(this, this.#rounds))
      this.version.update((version) => Math.max(version, nextVersion));
  }
}

/** A check of a long list would be a third slower with a signal for each pipe. A shared one only has more views checked. */
function versionFor(component: object): WritableSignal<number> {
  const entry = components.get(component) ?? { pipes: 0, shared: signal(0) };
  if (!entry.pipes) components.set(component, entry);
  return ++entry.pipes > OWN_SIGNALS ? entry.shared : signal(0);
}

/** In development, the bindings that a template has been seen to read. */
const inTemplates = /* @__PURE__ */ new WeakSet<Binding>();

/**
 * In development Angular checks each view a second time, and throws NG0100 if a value has changed. So a
 * waiting value must not show then. Code that calls a pipe by hand looks like that check, and in a loop it must get each value.
 */
function isSecondCheck(binding: Binding, rounds: number): boolean {
  if (!binding.isWaiting && rounds < 2) return false;
  if (isInReactiveContext()) return (inTemplates.add(binding), false);
  return binding.isWaiting && (inTemplates.has(binding) || !binding.isAnnounced);
}
