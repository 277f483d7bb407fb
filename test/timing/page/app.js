// Small apps, compiled in the page.
import { AsyncPipe, NgTemplateOutlet } from '@angular/common';
import * as ng from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { RxBind, RxLet, RxPush } from 'rx-frame';
import { forgetWaits, runFrames, task } from './clock.js';

export const HAS_ZONE = typeof Zone !== 'undefined';
export const ON_PUSH = 0;
export const EAGER = 1;

let count = 0;
const apps = [];

/** Makes a component, OnPush unless it says otherwise, that can use `async` and our bindings. */
export function component(metadata, type = class {}) {
  const imports = [AsyncPipe, NgTemplateOutlet, RxBind, RxLet, RxPush, ...(metadata.imports ?? [])];
  // The attribute keeps two components with one template from getting the same id.
  const host = { ...metadata.host, [`data-${count++}`]: '' };
  return ng.Component({ changeDetection: ON_PUSH, ...metadata, imports, host })(type);
}

/** Boots `root`, and lets the page come to rest. */
export async function boot(root, providers = [], zoneOptions = {}) {
  const errors = [];
  const handleError = (error) => errors.push(String(error?.message ?? error));
  const ref = await createApplication({
    providers: [
      HAS_ZONE ? ng.provideZoneChangeDetection(zoneOptions) : ng.provideZonelessChangeDetection(),
      { provide: ng.ErrorHandler, useValue: { handleError } },
      providers,
    ],
  });
  const element = document.body.appendChild(document.createElement('div'));
  const zone = ref.injector.get(ng.NgZone);
  const app = {
    ref,
    element,
    errors,
    zone,
    isStable: false,
    ticks: 0,
    text: () => element.textContent.replace(/\s+/g, ' ').trim(),
    /** Runs `work` in a task, inside Angular's zone if there is one. */
    task: (work) => task(() => zone.runGuarded(work)),
    /** Runs `work` in the listener of a click. */
    async click(work) {
      app.root.instance.onClick = work;
      await task(() => element.querySelector('button').click());
    },
    rest: () => runFrames(4),
  };
  apps.push(app);
  // Not public, and the only way to count the ticks that check nothing.
  ref.afterTick.subscribe(() => app.ticks++);
  ref.isStable.subscribe((isStable) => (app.isStable = isStable));
  await app.task(() => (app.root = ref.bootstrap(root, element)));
  await app.rest();
  return app;
}

/** Destroys the apps that were booted, and gives the errors that reached their handlers. */
export function endApps() {
  const errors = apps.splice(0).flatMap(({ ref, element, errors }) => {
    if (!ref.destroyed) ref.destroy();
    element.remove();
    return errors;
  });
  forgetWaits();
  return errors;
}
