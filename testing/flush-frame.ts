import { TestBed } from '@angular/core/testing';
import { _Scheduler } from 'rx-frame';

/**
 * Renders now what bindings have queued, idle work included, for specs that keep the real timing.
 *
 * ```ts
 * subject.next('Ada');
 * flushFrame();
 * ```
 */
export function flushFrame(): void {
  TestBed.inject(_Scheduler).flush();
}
