import { isSignal, type Resource, type Signal } from '@angular/core';
import { Feed } from './feed';
import type { Status } from './state';

type Reactive = Signal<unknown> | Resource<unknown>;

/**
 * The feed of a signal or a resource. Nothing is pushed to it: its binding polls it from a
 * template or an effect, which is what puts it on Angular's own timing.
 */
export class SignalFeed extends Feed {
  override poll(again?: boolean): boolean {
    const source = this.source as Reactive;
    const before = this.status;
    try {
      const status = isSignal(source) ? 'ready' : resourceStatus(source);
      if (status !== 'ready') {
        this.status = status;
        this.keepsAnswer &&= (source as Resource<unknown>).status() === 'reloading';
        if (!this.keepsAnswer) this.hasValue = this.isFresh = false;
        return status !== before;
      }
      const value = isSignal(source) ? source() : source.value();
      // A resource's effect also runs again when only its status has changed.
      if (!(again && isSignal(source)) && before === 'ready' && Object.is(value, this.value))
        return false;
      this.store(value);
      this.keepsAnswer = false;
    } catch (error) {
      // A failed computation throws the same error on every read; it is still one failure.
      if (before === 'failed' && error === this.failure) return false;
      if (before !== 'pending') this.keepsAnswer = before === 'ready' && !isSignal(source);
      this.fail(error);
    }
    return true;
  }
}

/** A reload keeps the value that the resource keeps. Throws the error of a failed resource. */
function resourceStatus(resource: Resource<unknown>): Status {
  const status = resource.status();
  if (status === 'error') throw resource.error()!;
  if (status === 'idle') return 'idle';
  if (status === 'loading') return 'pending';
  // While it reloads after a failure, a resource still has the error, and its value throws.
  if (!resource.error() && resource.hasValue()) return 'ready';
  return status === 'reloading' ? 'pending' : 'complete';
}

export function isReactive(source: object): source is Reactive {
  const resource = source as Partial<Resource<unknown>>;
  return isSignal(source) || (isSignal(resource.status) && typeof resource.hasValue === 'function');
}
