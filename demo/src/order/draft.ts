import { computed, ErrorHandler, inject, Injectable } from '@angular/core';
import { FormControl, type ValidationErrors } from '@angular/forms';
import {
  action,
  bindControl,
  bindEffect,
  callsOf,
  controlStatus,
  loadable,
  NgConduit,
} from 'rx-frame';
import { catchError, map, of, switchMap, timer, type Observable } from 'rxjs';
import { Api, type Order } from '../data/api';
import { isRefusal } from '../data/explain';
import { keptConduit } from '../data/kept-conduit';

export const areTonnes = (tonnes: number | null): boolean =>
  !!tonnes && Number.isInteger(tonnes) && tonnes >= 1 && tonnes <= 500;
export const isPort = (port: string): boolean => port.length === 5;

/** The order that is being filled in. It outlives a visit to another page, and a reload. */
@Injectable({ providedIn: 'root' })
export class Draft {
  readonly #api = inject(Api);
  readonly #errors = inject(ErrorHandler);

  readonly fields = {
    side: keptConduit('side', 'Buy'),
    commodity: keptConduit('commodity', 'Cocoa'),
    tonnes: keptConduit<number | null>('tonnes', 25),
    port: keptConduit('port', 'NLRTM'),
    insured: keptConduit('insured', false),
    reference: keptConduit('reference', ''),
  };
  readonly order = NgConduit.derived(this.fields, (order): Order => order);

  /** A field that needs Angular's validators stays a reactive-forms control. */
  readonly reference = new FormControl('', {
    nonNullable: true,
    validators: ({ value }) => ((value as string).trim() ? null : { required: true }),
    asyncValidators: ({ value }) => this.#checkReference(value as string),
  });
  readonly referenceStatus$ = controlStatus(this.reference);

  /** What keeps the order from being placed, if anything does. */
  readonly problem = NgConduit.derived(
    { order: this.order, status: this.referenceStatus$ },
    ({ order: { tonnes, port }, status }) => {
      if (!areTonnes(tonnes)) {
        return 'Give a whole number of tonnes, from 1 to 500.';
      }
      if (!isPort(port)) return 'Give the five letters of a port.';
      return status === 'INVALID' ? 'Give a reference that is free.' : null;
    },
  );

  readonly receipts = loadable(() => this.#api.receipts());
  readonly place = action((order: Order) => this.#api.place(this.#corrected(order)), {
    key: ({ reference }) => reference,
    handled: isRefusal,
    refresh: [this.receipts],
  });
  readonly calls = callsOf(this.place);
  readonly refused = computed(() => this.calls().filter(({ error }) => isRefusal(error)));

  constructor() {
    const { port, reference } = this.fields;
    bindControl(this.reference, reference);

    // The model corrects itself, and `[rxModel]` writes that back with the caret in place.
    const correct = (typed: string): void => {
      const code = typed.toUpperCase().replace(/[^A-Z]/g, '');
      if (code !== typed) port.next(code);
    };
    bindEffect(port, correct, { strategy: 'immediate' });

    // A reference serves once, so a second click has nothing to send.
    bindEffect(this.place.results, (placed) => {
      if (reference.value === placed.reference) this.reference.reset();
    });
    bindEffect(reference, () => this.refused().forEach((call) => call.cancel()));
  }

  /** Places the order as it is now. It does not wait for the check of the reference, which the server repeats. */
  submit(): void {
    if (!this.problem.value) void this.place(this.order.valueOrThrow());
  }

  /** A retry sends what the form shows by then, if that is still the same order. */
  #corrected(order: Order): Order {
    const shown = this.order.valueOrThrow();
    return shown.reference === order.reference && !this.problem.value ? shown : order;
  }

  #checkReference(name: string): Observable<ValidationErrors | null> {
    return timer(250).pipe(
      switchMap(() => this.#api.isTaken(name)),
      map((taken) => (taken ? { taken } : null)),
      // A check that fails blocks nobody: the server looks again when the order comes.
      catchError((error) => {
        this.#errors.handleError(error);
        return of(null);
      }),
    );
  }
}
