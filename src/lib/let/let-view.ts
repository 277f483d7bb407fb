import { inject, TemplateRef, ViewContainerRef, type EmbeddedViewRef } from '@angular/core';
import type { RxLetContext } from './let-context';
import type { Template } from './let-inputs';

/** The view of a `*rxLet`: one template at a time, which is kept for as long as it is wanted, and maybe a note after it. */
export class LetView {
  readonly container = inject(ViewContainerRef);
  readonly anchor = this.container.element.nativeElement as Node;
  readonly body = inject<TemplateRef<unknown>>(TemplateRef);
  #template: Template;
  #view: EmbeddedViewRef<RxLetContext<unknown>> | undefined;
  #note: { template: Template; view: EmbeddedViewRef<unknown> } | undefined;
  /**
   * Whether it was last checked alone. A component that is checked without a view forgets the signals that
   * it followed for it, so only a view that follows its own can be skipped safely.
   */
  isIndependent = false;
  isSkipping = false;

  get exists(): boolean {
    return !!this.#view;
  }

  get context(): RxLetContext<unknown> | undefined {
    return this.#view?.context;
  }

  get nodes(): Node[] {
    return (this.#view?.rootNodes ?? []) as Node[];
  }

  shows(template: Template): boolean {
    return template === this.#template;
  }

  /** Puts `template` on the page in place of another. It throws if making its view does. */
  show(template: Template, context: RxLetContext<unknown>): void {
    // A view that leaves keeps its context, so it shows its content while it animates away.
    this.#view = this.#template = this.#note = undefined;
    this.container.clear();
    if (!template) return;
    this.#view = this.container.createEmbeddedView(
      template as TemplateRef<never>,
      context as never,
    );
    this.#template = template;
  }

  /** Puts `template` after the view, with the same context, and tells whether that was a change. */
  showNote(template: Template): boolean {
    const note = this.#note;
    if ((template ?? undefined) === note?.template) return false;
    this.#note = undefined;
    note?.view.destroy();
    if (template)
      this.#note = { template, view: this.container.createEmbeddedView(template, this.context) };
    return true;
  }

  /** Checks this view alone. */
  check(): void {
    this.isIndependent = true;
    this.#view?.detectChanges();
    this.#note?.view.detectChanges();
  }

  /** Keeps the view out of its parent's checks, or lets it back in. */
  skip(skip: boolean): void {
    if (skip) this.#view?.detach();
    else if (this.isSkipping) this.#view?.reattach();
    this.isSkipping = skip;
  }
}
