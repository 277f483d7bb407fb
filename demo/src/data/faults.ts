import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Conduit } from 'rx-frame/conduit';
import { filter, merge, skip } from 'rxjs';

/** The switches that make the server misbehave. Each request tells the server which are on. */
@Injectable({ providedIn: 'root' })
export class Faults {
  readonly slow = new Conduit(false);
  readonly failing = new Conduit(false);
  readonly disconnected = new Conduit(false);

  /** Emits when a switch that affects requests goes on. */
  readonly raised$ = merge(this.slow.pipe(skip(1)), this.failing.pipe(skip(1))).pipe(
    filter(Boolean),
  );

  /** The query parameter for the switches that are on now, if any is. */
  params(): Record<string, string> {
    const names = ['slow', 'failing', 'disconnected'] as const;
    const faults = names.filter((name) => this[name].valueOrDefault(false)).join();
    return faults ? { faults } : {};
  }
}

export const faultsInterceptor: HttpInterceptorFn = (request, next) =>
  next(request.clone({ setParams: inject(Faults).params() }));
