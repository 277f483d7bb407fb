import { inject, Injector, untracked } from '@angular/core';
import { BehaviorSubject } from 'rxjs';
import { EffectBinding } from '../core/effect-binding';
import type { Emission } from '../core/sources/state';
import type { WritableSource } from './writable-source';

/**
 * A binding that also writes to its source. It hands `write` the model's values, but not the echo
 * of what it has sent. No suspense boundary knows of it, since typing must never wait.
 */
export class ModelBinding extends EffectBinding {
  readonly needsTick = false;
  override readonly ignoresSuspense = true;
  /** What the control has yet to be given. */
  #incoming: Emission | undefined;
  /** What is being sent, until the model has echoed it. */
  #outgoing: Emission | undefined;
  /** The model's last value. */
  #received: Emission | undefined;
  readonly #name: string;
  readonly #write: (value: unknown) => void;

  constructor(name: string, write: (value: unknown) => void) {
    super(inject(Injector));
    this.setStrategy('immediate');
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

  override onChange(isValue: boolean): void {
    this.receive();
    super.onChange(isValue);
  }

  /** Tells the model's new value from the echo of our own. */
  protected receive(): void {
    const emission = this.feed?.read().emission;
    if (!emission || emission === this.#received) return;
    this.#received = emission;
    const model = this.#model;
    if (this.#outgoing && Object.is(emission.value, this.#outgoing.value)) {
      this.#outgoing = undefined;
    } else {
      // When an earlier subscriber corrects a value, we hear of the correction first.
      this.#incoming = model instanceof BehaviorSubject ? { value: model.value } : emission;
    }
  }

  /** Writes the model's newest value to the control. */
  protected show(): void {
    const incoming = this.#incoming;
    this.#incoming = undefined;
    if (!incoming) return;
    try {
      untracked(() => this.#write(incoming.value));
      this.setFault(undefined);
    } catch (error) {
      this.setFault({ error });
    }
  }

  /** The control has a state of its own, so it takes every value, even one that is the same again. */
  protected override isRepeat(): boolean {
    return false;
  }

  /** The control gets its value before any view is checked, since a form field may show it too. */
  protected override get passInjector(): Injector {
    return this.app.injector;
  }
}
