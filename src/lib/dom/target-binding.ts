import type { Injector } from '@angular/core';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import type { ElementHost } from './element-host';
import type { Target } from './target';

/** The targets that depend on an element's children, or replace them. */
const CONTENT = /^(text|textContent|(inner|outer)(Text|HTML|Html)|value|selectedIndex)$/;

/** The binding of one target. It shows a value by writing it, and checks no view. */
export class TargetBinding extends EffectDrivenBinding {
  /** The entry as it was given, to tell when it changes. */
  entry: unknown;
  readonly #host: ElementHost;
  #needsWrite = false;
  /** The last batch in which a value was written at once. */
  #writtenIn = -1;

  /** With no `target`, the key was refused and the binding's source is that failure. */
  constructor(
    host: ElementHost,
    readonly key: string,
    readonly target: Target | undefined,
  ) {
    super(host.scope);
    this.#host = host;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `${this.#host.madeBy ?? '[rxBind]'} "${this.key}" on <${this.#host.element.localName}>`
      : '';
  }

  /** A style can move its element from anywhere into view. */
  override shownNodes(): Node[] {
    return this.key.startsWith('style') ? [] : [this.#host.element];
  }

  /** No `@if` depends on a target. */
  override get turnsFalsy(): boolean {
    return false;
  }

  /** The first value of a batch is written at once. The last of any others is written in a pass. */
  protected override requestPass(): void {
    const mustWait = this.target?.followsChildren || this.boundaries?.mayHold();
    if (mustWait || this.#writtenIn === this.notifiedIn) return super.requestPass();
    this.#writtenIn = this.notifiedIn;
    this.commit();
  }

  override render(): boolean {
    super.render();
    return false;
  }

  protected injector(): Injector {
    return this.#host.injector;
  }

  protected override pollsAtOnce(): boolean {
    return !this.#host.isConstructing;
  }

  protected show(changed: boolean): void {
    this.#needsWrite ||= changed;
    this.write();
  }

  /** Writes the value that has been committed, unless that is done or the element is not ready. */
  write(): void {
    const host = this.#host;
    if (!this.#needsWrite || host.isBlocked || (host.isConstructing && CONTENT.test(this.key)))
      return;
    this.#needsWrite = false;
    try {
      if (this.hasValue) this.target?.write(this.value);
      else this.target?.undo();
      this.setFault();
    } catch (error) {
      // The subscription goes on, so that a value that can be written recovers.
      this.setFault({ error: explain(error, this.key) });
    }
  }
}

/** Angular's public sanitizer gives strings, which a page that enforces Trusted Types refuses. */
function explain(error: unknown, key: string): unknown {
  if (!/^TypeError.*(Trusted|CSP)/.test(String(error))) return error;
  return new Error(
    `RXF014: "${key}" needs a Trusted Type here. Bind it as [${key}]="source | push".`,
    {
      cause: error,
    },
  );
}
