import type { ComponentRef, Type } from '@angular/core';
import { settings } from '../settings';

/** One use of a feature, written with the library if `isOurs`, and otherwise as a user would without it. */
export type Feature = (stage: Stage) => Promise<Timed> | Timed;

/** The part that is timed. It gives what it ends with, which must be the same on both sides. */
export type Timed = () => Promise<unknown>;

export interface Stage {
  /** Puts a component on the page, until the end of the round. */
  readonly show: <T>(type: Type<T>) => ComponentRef<T>;
  /** Has Angular render now, and the browser lay the page out. */
  readonly render: () => Promise<void>;
  /** The same in the next frame, so that values which come between two calls are no flood. */
  readonly paint: () => Promise<void>;
}

export const isOurs = settings.get('contender') === 'ours';
export const size = Number(settings.get('size'));

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** The text of a component, with no white space. It includes what is hidden. */
export function textOf({ location }: ComponentRef<unknown>): string {
  return (location.nativeElement as Element).textContent.replace(/\s/g, '');
}
