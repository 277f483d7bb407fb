import { untracked, type Injector } from '@angular/core';
import { BehaviorSubject } from 'rxjs';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import { injectLightScope } from '../core/binding/scope';
import type { WritableSource } from './writable-source';

/**
 * A binding that also writes to its source. It hands `write` the model's values, but not the echo
 * of what it has sent. No suspense boundary knows of it, since typing must never wait.
 */
export class ModelBinding extends EffectDrivenBinding {
  override strategy = 'immediate' as const;
  /** What the control has yet to be given. */
  #incoming: { value: unknown } | undefined;
  /** What is being sent, until the model has echoed it. */
  #outgoing: { value: unknown } | undefined;
  readonly #name: string;
  readonly #write: (value: unknown) => void;

  constructor(name: string, write: (value: unknown) => void) {
    super(injectLightScope());
    this.#name = name;
    this.#write = write;
  }

  get #model(): WritableSource<unknown> | null | undefined {
    return this.feed?.source as WritableSource<unknown> | null | undefined;
  }

  describe(): string {
    return this.#name;
  }

  /** Follows a new model. If that is empty, the old one's value is cleared. */
  override connect(model: unknown): void {
    this.#incoming = this.#model ? { value: null } : undefined;
    super.connect(model);
  }

  /** Gives the model what the user has entered. */
  send(value: unknown): void {
    this.#incoming = undefined;
    this.#outgoing = { value };
    try {
      untracked(() => this.#model?.next(value));
    } catch (error) {
      this.report(error);
    }
    this.#outgoing = undefined;
  }

  override onValue(): void {
    const model = this.#model;
    const outgoing = this.#outgoing;
    const { value } = this.feed!;
    if (outgoing && Object.is(value, outgoing.value)) {
      this.#outgoing = undefined;
    } else {
      // When an earlier subscriber corrects a value, we hear of the correction first.
      this.#incoming = { value: model instanceof BehaviorSubject ? model.value : value };
    }
    if (this.phase !== 'unconnected') this.wake();
  }

  /** The control gets its value before any view is checked, since a form field may show it too. */
  protected injector(): Injector {
    return this.scheduler.app.injector;
  }

  override render(): boolean {
    super.render();
    return false;
  }

  override commit(): void {
    this.deliver();
    super.commit();
  }

  /** Writes the model's newest value to the control. A control that throws fails the binding. */
  protected deliver(): void {
    const { feed } = this;
    const incoming = this.#incoming;
    this.#incoming = undefined;
    try {
      if (incoming && feed) untracked(() => this.#write(incoming.value));
    } catch (error) {
      feed?.fail(error);
    }
  }

  /** Unused: the control has a state of its own, so a value can be news though it is the same. */
  protected show(): void {}
}
