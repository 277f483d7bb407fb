import { Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { _flush } from 'rx-frame';

/**
 * Renders now the values that wait in a flood, a pace or the idle queue, for specs that keep the real timing.
 *
 * ```ts
 * subject.next('Ada');
 * flushFrame();
 * ```
 */
export function flushFrame(): void {
  _flush(TestBed.inject(Injector));
  TestBed.tick();
}
