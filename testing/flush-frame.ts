import { TestBed } from '@angular/core/testing';
import { _Scheduler } from 'rx-frame';

/**
 * Renders now the values that wait in a flood, a pace or the idle queue, for specs that keep the real timing.
 *
 * ```ts
 * subject.next('Ada');
 * flushFrame();
 * ```
 */
export function flushFrame(): void {
  const { paces, flood, idle } = TestBed.inject(_Scheduler);
  for (const queue of [...paces, flood, idle]) queue.flush();
  TestBed.tick();
}
