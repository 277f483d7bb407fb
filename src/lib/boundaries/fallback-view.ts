import {
  inject,
  Injector,
  TemplateRef,
  ViewContainerRef,
  type EmbeddedViewRef,
  type Type,
} from '@angular/core';
import { BOUNDARY } from '../core/boundary';
import { focusedIn } from '../shared/flat-tree';
import { LIGHT } from '../shared/lights';
import { HostHider } from './hiding/host-hider';
import { SUSPENSE } from './member';

export type FallbackContent = TemplateRef<unknown> | Type<unknown> | undefined;

/** The view that a boundary shows for its host: a fallback or a light. */
export class FallbackView {
  readonly #container = inject(ViewContainerRef);
  readonly #hider = inject(HostHider);
  /** No boundary waits for its bindings, and their failures belong to the light further out. */
  readonly #providers = [
    { provide: SUSPENSE, useValue: null },
    ...[LIGHT, BOUNDARY].map((provide) => ({
      provide,
      useValue: inject<unknown>(provide, { optional: true, skipSelf: true }),
    })),
  ];
  #content: FallbackContent;
  #view: EmbeddedViewRef<unknown> | undefined;
  readonly #context: object;
  readonly #index: number | undefined;

  /** @param index Where it goes among the host's fallback views; by default, last. */
  constructor(context: object, index?: number) {
    this.#context = context;
    this.#index = index;
  }

  get nodes(): Node[] {
    return (this.#view?.rootNodes ?? []) as Node[];
  }

  /** Shows `content`, or nothing, and tells whether that was a change. `check` renders it. */
  show(content: FallbackContent): boolean {
    if (content === this.#content) return false;
    if (this.nodes.some(focusedIn)) this.#hider.focus.focusHost();
    this.#view?.destroy();
    this.#view = undefined;
    this.#content = content;
    if (!content) return true;
    if (this.#index !== undefined) this.#hider.beforeInsert();
    this.#view = this.#create(content);
    return true;
  }

  check(): void {
    this.#view?.detectChanges();
  }

  #create(content: NonNullable<FallbackContent>): EmbeddedViewRef<unknown> {
    const container = this.#container;
    const providers = this.#providers;
    const index = this.#index;
    if (content instanceof TemplateRef) {
      const injector = Injector.create({ providers });
      return container.createEmbeddedView(content, this.#context, { index, injector });
    }
    const injector = Injector.create({ providers, parent: container.injector });
    return container.createComponent(content, { index, injector })
      .hostView as EmbeddedViewRef<unknown>;
  }
}

/** What to show for a boundary's input: its template, the app's default, or with `null` nothing. */
export function fallbackContent(
  input: TemplateRef<unknown> | '' | null | undefined,
  fallback: Type<unknown> | undefined,
): FallbackContent {
  return input === null ? undefined : input || fallback;
}
