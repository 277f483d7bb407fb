import { ErrorHandler, inject, Injectable } from '@angular/core';
import { FormControl, type ValidationErrors } from '@angular/forms';
import { bindControl, bindEffect, controlStatus, NgConduit } from 'rx-frame';
import { catchError, filter, map, of, switchMap, take, timer, type Observable } from 'rxjs';
import { Api, type Order } from '../data/api';

const CHECKING = 'The reference is being checked.';

export const areTonnes = (tonnes: number | null): boolean =>
  !!tonnes && Number.isInteger(tonnes) && tonnes >= 1 && tonnes <= 500;
export const isPort = (port: string): boolean => port.length === 5;

/** The order that is being filled in. Its conduits complete with the page that provides it. */
@Injectable()
export class Draft {
  readonly #api = inject(Api);
  readonly #errors = inject(ErrorHandler);

  readonly fields = {
    side: new NgConduit('Buy'),
    commodity: new NgConduit('Cocoa'),
    tonnes: new NgConduit<number | null>(25),
    port: new NgConduit('NLRTM'),
    insured: new NgConduit(false),
    reference: new NgConduit(''),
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
      if (status === 'PENDING') return CHECKING;
      return status === 'VALID' ? null : 'Give a reference that is free.';
    },
  );

  constructor() {
    const { port, reference } = this.fields;
    bindControl(this.reference, reference);

    // The model corrects itself, and `[rxModel]` writes that back with the caret in place.
    const correct = (typed: string): void => {
      const code = typed.toUpperCase().replace(/[^A-Z]/g, '');
      if (code !== typed) port.next(code);
    };
    bindEffect(port, correct, { strategy: 'immediate' });
  }

  /** Gives the problem of the order as it is now, once its reference has been checked. */
  check(): Observable<string | null> {
    const { order } = this;
    const meant = JSON.stringify(order.valueOrThrow());
    return this.problem.pipe(
      filter((problem) => problem !== CHECKING),
      take(1),
      map((problem) =>
        JSON.stringify(order.valueOrThrow()) === meant
          ? problem
          : 'The order has changed. Place it again.',
      ),
    );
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
