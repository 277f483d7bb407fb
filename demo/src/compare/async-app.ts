import {
  Component,
  createComponent,
  DestroyRef,
  ElementRef,
  ErrorHandler,
  inject,
  input,
  inputBinding,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import type { Observable } from 'rxjs';
import { AsyncLane } from './lanes';
import { Meter } from './meter';

/**
 * Runs the `async` lane as an application of its own. In the page's, it would make Angular tick for
 * each price, and those ticks could check the other lanes too.
 */
@Component({ selector: 'demo-async-app', template: '' })
export class AsyncApp {
  readonly prices = input.required<Observable<string>[]>();

  constructor() {
    const host = inject<ElementRef<Element>>(ElementRef).nativeElement;
    const owner = inject(DestroyRef);
    const providers = [Meter, ErrorHandler].map((provide) => ({
      provide,
      useValue: inject<unknown>(provide),
    }));
    void createApplication({ providers }).then((app) => {
      if (owner.destroyed) return app.destroy();
      owner.onDestroy(() => app.destroy());
      const lane = createComponent(AsyncLane, {
        environmentInjector: app.injector,
        hostElement: host,
        bindings: [inputBinding('prices', this.prices)],
      });
      app.attachView(lane.hostView);
    });
  }
}
