// The door for `rx-frame/testing` and `rx-frame/devtools`. It is not API, and can change in any release.
import {
  afterNextRender,
  inject,
  Injectable,
  untracked,
  type Injector,
  type Provider,
} from '@angular/core';
import { App } from './core/app/app';
import { IdleQueue } from './core/idle-queue';
import { IdleSlices } from './core/idle-slices';
import type { Inspector } from './core/inspector';
import { Throttle } from './core/throttle';
import { Pacer } from './pace/pacer';

@Injectable()
class TestingApp extends App {
  override readonly isTesting = true;

  /** Effects and callbacks have run when `detectChanges()` returns. Running one twice does nothing. */
  override afterTick(callback: () => void): void {
    super.afterTick(callback);
    untracked(() => afterNextRender(callback, this));
  }
}

/** Not API. Lets no value wait. */
export function _provideTesting(): Provider {
  return { provide: App, useClass: TestingApp };
}

/** Not API. Shows every value that waits in a gate. */
export function _flush(injector: Injector): void {
  const throttle = injector.get(Throttle);
  const idle = [IdleQueue, IdleSlices].flatMap((queue) => [...injector.get(queue).waiting]);
  throttle.show([...injector.get(Pacer).takeAll(), ...idle]);
  throttle.flush();
}

/** Not API. Has the app tell an inspector of its work, unless it has one or runs on a server. Tells whether it will. */
export function _inspect(inspector: Inspector): boolean {
  const app = inject(App);
  return !app.isServer && (app.inspector ??= inspector) === inspector;
}
