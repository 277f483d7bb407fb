import {
  booleanAttribute,
  computed,
  Directive,
  inject,
  input,
  type AfterViewChecked,
  type OnChanges,
  type Signal,
  type TemplateRef,
} from '@angular/core';
import { HostHider } from '../lib/boundaries/hiding/host-hider';
import { LightBoundary } from '../lib/boundaries/light-boundary';
import { joinBoundaries } from '../lib/boundaries/member';
import { BOUNDARY } from '../lib/core/boundary';
import type { Action } from '../lib/loading/writes/action';
import { failuresOf } from '../lib/loading/writes/runner-of';
import { LIGHT } from '../lib/shared/lights';

/**
 * Shows that a binding below its element has failed, unless the binding has an `error` template.
 *
 * ```html
 * <section [rxErrorLight]="oops">{{ title$ | push }}</section>
 * <ng-template #oops let-retry="retry"><button (click)="retry()">Try again</button></ng-template>
 * ```
 *
 * The nearest light takes a failure. The content stays, with the values that still hold, and the element
 * has `data-rx-error`. The light goes off when the failed bindings are retried, recover or go.
 */
@Directive({
  selector: '[rxErrorLight]',
  exportAs: 'rxErrorLight',
  providers: [
    HostHider,
    LightBoundary,
    { provide: LIGHT, useExisting: LightBoundary },
    { provide: BOUNDARY, useValue: joinBoundaries },
  ],
})
export class RxErrorLight implements OnChanges, AfterViewChecked {
  /** What shows beside the element. Left out, it is the fallback of `provideRxFrame`. */
  readonly rxErrorLight = input<TemplateRef<unknown> | '' | null>();
  /** Hides the element while a source in it has failed. A failed write or refresh hides nothing. */
  readonly rxErrorLightHide = input(false, { transform: booleanAttribute });
  /** Actions whose failures it shows too, such as those of a service. */
  readonly rxErrorLightFor = input<
    Action<never, unknown> | readonly Action<never, unknown>[] | null
  >();

  readonly #boundary = inject(LightBoundary);

  /** The distinct errors of the failed bindings, oldest first. */
  readonly errors: Signal<readonly unknown[]> = this.#boundary.errors.asReadonly();
  /** Whether any binding below has failed. */
  readonly on: Signal<boolean> = computed(() => this.errors().length > 0);
  /** Whether a binding that shows a value has failed. */
  readonly templateError: Signal<boolean> = this.#boundary.templateError.asReadonly();
  /** Whether a `bindEffect` or an action has failed. */
  readonly effectError: Signal<boolean> = this.#boundary.effectError.asReadonly();

  /** Subscribes the failed bindings again, and no others, and repeats the failed writes. */
  retry(): void {
    this.#boundary.retry();
  }

  /** Forgets the failed writes that it shows. */
  dismiss(): void {
    this.#boundary.dismiss();
  }

  /** Follows the inputs. Angular calls it. */
  ngOnChanges(): void {
    this.#boundary.settings = { template: this.rxErrorLight(), hide: this.rxErrorLightHide() };
    this.#boundary.setActions(failuresOf(this.rxErrorLightFor()));
    this.#boundary.invalidate();
  }

  /** Shows the light in the pass that found the failure. Angular calls it. */
  ngAfterViewChecked(): void {
    this.#boundary.afterCheck();
  }
}
