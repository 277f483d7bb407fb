import {
  booleanAttribute,
  Directive,
  inject,
  input,
  numberAttribute,
  type AfterViewChecked,
  type DoCheck,
  type OnChanges,
  type Signal,
  type SimpleChanges,
  type TemplateRef,
} from '@angular/core';
import { HostHider } from '../lib/boundaries/hiding/host-hider';
import { joinBoundaries, SUSPENSE } from '../lib/boundaries/member';
import { SuspenseBoundary } from '../lib/boundaries/suspense-boundary';
import { isDuration } from '../lib/core/app/timers';
import { BOUNDARY } from '../lib/core/boundary';
import type { Source } from '../lib/core/sources/source';

/**
 * Shows a fallback in place of its element while any binding below it waits for a value.
 *
 * ```html
 * <section [rxSuspense]="spinner">{{ title$ | push }}</section>
 * <ng-template #spinner>Loading…</ng-template>
 * ```
 *
 * The nearest boundary takes a binding, unless the binding has something of its own to show. A
 * wait ends with a value, completion, failure or the binding's removal. Hidden content stays alive, keeps
 * its layout and its scroll positions, and is revealed all in one frame.
 */
@Directive({
  selector: '[rxSuspense]',
  exportAs: 'rxSuspense',
  providers: [
    HostHider,
    SuspenseBoundary,
    { provide: SUSPENSE, useExisting: SuspenseBoundary },
    { provide: BOUNDARY, useValue: joinBoundaries },
  ],
})
export class RxSuspense implements OnChanges, DoCheck, AfterViewChecked {
  /** The fallback. Left out, it is that of `provideRxFrame`; with none, nothing is hidden. */
  readonly rxSuspense = input<TemplateRef<unknown> | '' | null>();
  /** Milliseconds before the fallback shows. */
  readonly rxSuspenseDelay = input(undefined, { transform: milliseconds });
  /** The least milliseconds that the fallback stays. */
  readonly rxSuspenseMinimum = input(undefined, { transform: milliseconds });
  /** Once revealed, the content is never hidden again. */
  readonly rxSuspenseKeep = input(false, { transform: booleanAttribute });
  /** While this is `true` the boundary is pending, and the bindings below hold their updates. */
  readonly rxSuspenseWhen = input<Source<boolean | null | undefined> | boolean | null>();
  /** When this changes, `rxSuspenseKeep` does not apply to the next wait. */
  readonly rxSuspenseKey = input<unknown>();

  readonly #boundary = inject(SuspenseBoundary);

  /** Whether the boundary is waiting. The element has `aria-busy="true"` meanwhile. */
  readonly pending: Signal<boolean> = this.#boundary.pending.asReadonly();

  /** Follows the inputs. Angular calls it. */
  ngOnChanges(changes: SimpleChanges): void {
    this.#boundary.settings = {
      fallback: this.rxSuspense(),
      delay: this.rxSuspenseDelay(),
      minimum: this.rxSuspenseMinimum(),
      keep: this.rxSuspenseKeep(),
    };
    if ('rxSuspenseWhen' in changes) this.#boundary.setWhen(this.rxSuspenseWhen());
    if (changes['rxSuspenseKey']?.firstChange === false) this.#boundary.hasNewKey = true;
    this.#boundary.invalidate();
  }

  /** Begins a signal's hold before the pipes that follow in the template read theirs. Angular calls it. */
  ngDoCheck(): void {
    this.#boundary.updateWhens();
  }

  /** Hides or reveals the content in the pass that rendered it. Angular calls it. */
  ngAfterViewChecked(): void {
    this.#boundary.afterCheck();
  }
}

function milliseconds(value: number | string | null | undefined): number | undefined {
  if (value == null) return undefined;
  const ms = numberAttribute(value);
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && !isDuration(ms)) {
    throw new Error(`RXF005: a time of rxSuspense is "${value}". Give milliseconds, such as 200.`);
  }
  return ms;
}
