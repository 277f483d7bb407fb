import { Directive, inject, Input, numberAttribute } from '@angular/core';
import { GATE } from '../lib/core/gate';
import { Region } from '../lib/pace/region';
import { assertElement } from '../lib/shared/host-node';

/**
 * Renders the bindings below its element at a pace that the page can afford, what is seen first.
 *
 * ```html
 * <table rxPace>…</table>
 * <table rxPace="10">…</table>
 * ```
 *
 * The whole cost of its frames, painting included, stays within a share of the main thread. What is
 * off screen is never more than 10 s behind, and is brought up to date as a scroll brings it near. A
 * one-off value, a first value, a failure, and a value that answers the user's click or key are never paced.
 */
@Directive({
  selector: '[rxPace]',
  providers: [Region, { provide: GATE, useExisting: Region }],
})
export class RxPace {
  readonly #region = inject(Region);

  constructor() {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertElement(this.#region.host, 'rxPace');
  }

  /** The most frames to render in a second. Left out, the budget alone decides. */
  @Input() set rxPace(value: number | string | null | undefined) {
    const rate = value == null || value === '' ? Infinity : numberAttribute(value);
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && !(rate > 0)) {
      throw new Error(
        `RXF005: rxPace is "${value}". Give frames a second above 0, such as 10, or no value.`,
      );
    }
    this.#region.setRate(rate > 0 ? rate : Infinity);
  }
}
