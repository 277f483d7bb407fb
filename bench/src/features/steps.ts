import { ApplicationRef, createComponent, type ComponentRef, type Injector } from '@angular/core';
import { settings } from '../settings';
import { inMessage } from '../tasks';
import * as bindings from './bindings';
import * as boundaries from './boundaries';
import type { Feature, Stage, Timed } from './feature';
import * as loading from './loading';
import * as longRuns from './long-runs';

const FEATURES: Record<string, Feature> = { ...bindings, ...boundaries, ...loading, ...longRuns };

/** The steps of one round of the feature that the page's address names. */
export function featureSteps(injector: () => Injector): object {
  const shown: ComponentRef<unknown>[] = [];
  const app = (): ApplicationRef => injector().get(ApplicationRef);
  let timed: Timed;

  const stage: Stage = {
    show(type) {
      const hostElement = document.body.appendChild(document.createElement('div'));
      const ref = createComponent(type, { environmentInjector: app().injector, hostElement });
      app().attachView(ref.hostView);
      shown.push(ref);
      return ref;
    },
    paint: () => new Promise(requestAnimationFrame).then(stage.render),
    async render() {
      await inMessage();
      app().tick();
      await inMessage();
      void document.body.offsetHeight;
    },
  };

  return {
    async setUp(): Promise<void> {
      for (const ref of shown.splice(0)) {
        ref.destroy();
        (ref.location.nativeElement as Element).remove();
      }
      timed = await FEATURES[settings.get('feature')!](stage);
      await stage.render();
    },
    run: () => inMessage().then(timed),
  };
}
