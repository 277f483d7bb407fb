import type { Subscribable } from 'rxjs';

/** A source that also takes values: a Subject of any kind, or a `Conduit`. */
export interface WritableSource<T> extends Subscribable<T> {
  /** Takes what the user has entered. */
  next: (value: T) => void;
}

export function assertWritable(model: unknown, caller: string): void {
  const { subscribe, next } = (model ?? {}) as Partial<WritableSource<unknown>>;
  if (typeof subscribe === 'function' && typeof next === 'function') return;
  const given = typeof subscribe === 'function' ? 'a read-only Observable' : 'no Subject';
  throw new TypeError(
    `RXF050: ${caller} was given ${given}, so it has nothing to write to. Give it the Subject ` +
      'or the Conduit itself: not its value, nor what pipe(), asObservable() or derived() returns.',
  );
}
