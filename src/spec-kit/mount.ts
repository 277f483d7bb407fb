import {
  ApplicationRef,
  Component,
  ErrorHandler,
  type EnvironmentProviders,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RxBind, RxErrorLight, RxLet, RxPush, RxSuspense } from 'rx-frame';
import { assertFallbacksPainted } from './painted';

export interface MountOptions {
  imports?: Type<unknown>[];
  providers?: (Provider | EnvironmentProviders)[];
  /** Whether the app has a bootstrapped component too. Without one, nothing waits in a flood. */
  isApp?: boolean;
}

let count = 0;

/** Makes a component whose template can use the five pieces. */
export function component<T extends Type<unknown>>(metadata: Component, type: T): T {
  const imports = [RxBind, RxErrorLight, RxLet, RxPush, RxSuspense, ...(metadata.imports ?? [])];
  // The attribute keeps two components with one template from getting the same id.
  const host = { ...metadata.host, [`data-spec-${count++}`]: '' };
  return Component({ ...metadata, imports, host })(type);
}

/** Renders `template` once, over the fields of `props`. Use signals for fields that change. */
export function mount<P extends object>(template: string, props: P, options: MountOptions = {}) {
  const errors: unknown[] = [];
  const handler = { handleError: (error: unknown) => void errors.push(error) };
  TestBed.configureTestingModule({
    providers: [{ provide: ErrorHandler, useValue: handler }, options.providers ?? []],
    rethrowApplicationErrors: false,
    animationsEnabled: true,
  });
  class Host {
    constructor() {
      Object.defineProperties(this, Object.getOwnPropertyDescriptors(props));
    }
  }
  const fixture = TestBed.createComponent(component({ template, imports: options.imports }, Host));
  if (options.isApp) {
    const root = component({ template: '' }, class {});
    TestBed.inject(ApplicationRef).bootstrap(root, document.createElement('div'));
  }
  const element = fixture.nativeElement as HTMLElement;
  fixture.detectChanges();

  return {
    fixture,
    element,
    /** What has reached `ErrorHandler`. */
    errors,
    /** The text that a user sees, with its white space collapsed. A fallback or a light must be painted. */
    text: () => {
      assertFallbacksPainted(element);
      return element.innerText.replace(/\s+/g, ' ').trim();
    },
    find: <E extends Element = HTMLElement>(selector: string) =>
      element.querySelector<E>(selector)!,
    /** Runs Angular's change detection, and no frame. */
    check: () => fixture.detectChanges(),
    isStable: () => {
      let stable = false;
      const { isStable } = TestBed.inject(ApplicationRef);
      isStable.subscribe((value) => (stable = value)).unsubscribe();
      return stable;
    },
  };
}
