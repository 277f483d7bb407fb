import { DestroyRef, untracked, type Injector } from '@angular/core';
import { EffectBinding } from '../core/effect-binding';
import type { RxStrategy } from '../core/strategy';

/** A binding that a class makes, and that ends with it. */
export abstract class OwnedBinding extends EffectBinding {
  readonly needsTick = true;

  start(source: unknown, strategy: RxStrategy | undefined): void {
    this.setStrategy(strategy);
    untracked(() => this.connect(source));
    // It ends after the source has heard of the owner's end, at which `debounceTime` gives its last value.
    const destroyRef = this.injector.get(DestroyRef);
    if (destroyRef.destroyed) this.destroy();
    else destroyRef.onDestroy(() => this.destroy());
  }

  /** Any view may read what it sets, so it runs before the first. A source with signals has to wait for the owner's inputs. */
  protected override get passInjector(): Injector {
    return this.feed!.isReactive ? this.injector : this.app.injector;
  }

  protected override canReadSignals(): boolean {
    return false;
  }
}
