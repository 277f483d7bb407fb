import {
  assertNotInReactiveContext,
  inject,
  Injector,
  untracked,
  type ChangeDetectorRef,
  type WritableSignal,
} from '@angular/core';
import { Binding } from '../core/binding/binding';
import { componentNameOf, componentOf } from '../core/binding/component-of';
import { hostNode } from '../core/binding/host-node';
import { injectScope } from '../core/binding/scope';
import { PipeSignals } from './pipe-signals';

/** How often in one batch a pipe has its view checked again for what a hook emits. */
const MAX_REREADS = 5;

/**
 * The binding of a `push` pipe. It marks its view for a check, as `async` does.
 *
 * The template also reads a signal of the binding's. Angular forgets a mark that is made while it
 * checks views, but not the change of a signal, so a value from a hook is not lost. And in a flood the
 * signal alone has the component checked, with none of its ancestors.
 */
export class PipeBinding extends Binding {
  readonly detector: ChangeDetectorRef;
  /** The template has to read this on each check. */
  readonly version: WritableSignal<number>;
  /** Whether the next check has to `read`, though the binding has no news. */
  needsRead = false;
  readonly #signals = inject(PipeSignals);
  readonly #node = hostNode(inject(Injector));
  readonly #onNews: () => number;
  /** How often Angular has been told of a value in the batch `#requestedIn`. */
  #requests = 0;
  #requestedIn = -1;
  /** A pipe that code calls by hand is in no reactive context either. */
  declare private isInTemplate?: boolean;
  #hasChanged = false;
  /** Whether the running render checks the component by the signal alone. */
  #isCheckedAlone = false;

  /** @param onNews Tells the pipe to `read` in the next check, and gives the `version` that it last read. */
  constructor(detector: ChangeDetectorRef, onNews: () => number) {
    super(injectScope());
    this.detector = detector;
    this.version = this.#signals.add(componentOf(detector));
    this.#onNews = onNews;
  }

  /** The value, or else `fallback`. Signals are read in the caller's context. */
  read(fallback: unknown): unknown {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      // Development checks each view once more, and throws NG0100 for a change. That matters to a value
      // that no pass has been asked for. Only that check of a template is no reactive context.
      if (this.isDeferred || (this.phase === 'notified' && this.#requests >= MAX_REREADS)) {
        if (isReactive()) this.isInTemplate = true;
        else if (this.isDeferred || this.isInTemplate) {
          this.needsRead = true;
          return this.hasValue ? this.value : fallback;
        }
      }
    }
    this.catchUp();
    this.poll();
    this.needsRead = !!this.boundaries?.noteRead() || !!this.feed?.poll || this.phase !== 'current';
    return this.hasValue ? this.value : fallback;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `push in ${componentNameOf(this.detector)}`
      : '';
  }

  /** `async` marks its view for the same primitive too, and apps rely on that to show other changes. */
  protected override ignoresValue(): boolean {
    return false;
  }

  protected requestPass(): void {
    const feed = this.feed!;
    feed.sync?.();
    // A completion or a failure changes nothing in the template.
    if (!feed.isFresh && feed.hasValue === this.hasValue) return this.commit();
    const { isRepeat } = this;
    this.detector.markForCheck();
    if (isRepeat) return void (this.notifiedIn = -1);
    this.#requests = this.#requestedIn === this.notifiedIn ? this.#requests + 1 : 1;
    this.#requestedIn = this.notifiedIn;
    if (this.#requests > MAX_REREADS) this.scheduler.breakLoop(this);
    else this.askForRead();
  }

  /** A shared signal that has changed since then has marked its views. To visit them all again would be quadratic. */
  override askForRead(): void {
    const next = this.#onNews() + 1;
    untracked(() => this.version.update((version) => Math.max(version, next)));
  }

  protected override onPhaseChange(): void {
    this.#onNews();
  }

  protected show(changed: boolean): void {
    this.#hasChanged = changed;
  }

  override render(): boolean {
    this.#isCheckedAlone = this.isDeferred;
    this.#hasChanged = false;
    super.render();
    if (this.#hasChanged) this.askForRead();
    return this.#hasChanged;
  }

  nodeToWatch(): Node | undefined {
    return this.#isCheckedAlone ? this.#node : undefined;
  }

  /** A view that came or went may be from an ancestor's template, and so in that one's queries. */
  afterTick(hasChangedNodes: boolean): boolean {
    const marks = hasChangedNodes && this.#isCheckedAlone;
    if (marks) this.detector.markForCheck();
    return marks;
  }

  override destroy(): void {
    this.#signals.remove(componentOf(this.detector));
    super.destroy();
  }
}

function isReactive(): boolean {
  try {
    assertNotInReactiveContext(isReactive);
    return false;
  } catch {
    return true;
  }
}
