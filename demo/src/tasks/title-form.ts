import {
  Component,
  computed,
  effect,
  inject,
  input,
  output,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { Tasks } from './tasks';

/** A field for a task's title. What is typed and not sent is there again after a reload or a visit elsewhere. */
@Component({
  selector: 'demo-title-form',
  template: `
    <form (submit)="send(); $event.preventDefault()">
      <div class="field">
        <label [for]="id()">{{ label() }}</label>
        <input
          #box
          type="text"
          autocomplete="off"
          [id]="id()"
          [defaultValue]="initial()"
          [attr.aria-describedby]="id() + '-problem'"
          [attr.aria-invalid]="!!problem()"
          (input)="keep(box.value)"
        />
        <small aria-live="polite" [id]="id() + '-problem'">{{ problem() }}</small>
      </div>
      <button class="primary">{{ verb() }}</button>
      @if (initial()) {
        <button type="button" (click)="forget(); discarded.emit()">Discard</button>
      }
    </form>
  `,
  styles: `
    :host {
      display: block;
      min-width: 0;
    }
    form {
      display: flex;
      flex-wrap: wrap;
      gap: 0 0.5rem;
      align-items: end;
    }
    .field {
      flex: 1 1 14rem;
      max-width: 30rem;
      min-width: 0;
    }
    small {
      min-height: 1lh;
      color: var(--bad);
    }
    button {
      margin-bottom: calc(1lh + 0.1rem);
    }
  `,
})
export class TitleForm {
  readonly taskId = input.required<string>();
  readonly label = input.required<string>();
  readonly verb = input.required<string>();
  readonly initial = input('');
  /** Why the server has refused the initial title. */
  readonly refusal = input<string>();
  readonly sent = output<string>();
  readonly discarded = output();

  readonly #user = inject(Tasks).user;
  readonly #isBlank = signal(false);
  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');

  protected readonly id = computed(() => `title-${this.#user()}-${this.taskId()}`);
  protected readonly problem = computed(() =>
    this.#isBlank() ? 'A task needs a title.' : this.refusal(),
  );

  constructor() {
    effect(() => {
      const typed = sessionStorage.getItem(this.id());
      if (typed === null) this.forget();
      else this.box().nativeElement.value = typed;
    });
  }

  protected keep(typed: string): void {
    sessionStorage.setItem(this.id(), typed);
    this.#isBlank.set(false);
  }

  protected forget(): void {
    sessionStorage.removeItem(this.id());
    this.box().nativeElement.form!.reset();
    this.#isBlank.set(false);
  }

  protected send(): void {
    const title = this.box().nativeElement.value;
    // A second Enter finds the field of a new task as it began, which is no mistake.
    if (!title.trim()) return this.#isBlank.set(title !== this.initial());
    this.forget();
    this.sent.emit(title);
  }
}
