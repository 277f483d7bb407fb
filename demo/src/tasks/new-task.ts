import {
  Component,
  computed,
  effect,
  inject,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { callsOf } from 'rx-frame';
import { isRefusal, Tasks } from './tasks';

/** Adds a task. The field is free for the next at once, and the titles that are on their way show below it. */
@Component({
  selector: 'demo-new-task',
  template: `
    <form (submit)="add(); $event.preventDefault()">
      <div class="field">
        <label for="new">New task</label>
        <input
          #box
          id="new"
          type="text"
          autocomplete="off"
          aria-describedby="refusal"
          [attr.aria-invalid]="!!refusal()"
        />
        <small id="refusal" aria-live="polite">{{
          refusal() ?? 'The server refuses one that it has.'
        }}</small>
      </div>
      <button class="primary">Add</button>
    </form>
    @for (call of unsent(); track call) {
      <p>
        {{ call.argument.title }}
        <span class="badge">{{ call.status === 'failed' ? 'Not added' : 'Adding…' }}</span>
      </p>
    }
  `,
  styles: `
    form {
      display: grid;
      grid-template-columns: minmax(0, 30rem) auto;
      gap: 0.5rem;
      align-items: center;
      justify-content: start;
      padding-top: 0.75rem;
      border-top: 1px solid var(--line);
    }
    p {
      margin: 0.5rem 0 0;
      overflow-wrap: anywhere;
    }
  `,
})
export class NewTask {
  protected readonly tasks = inject(Tasks);
  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  private readonly calls = callsOf(this.tasks.add);
  protected readonly unsent = computed(() => this.calls().filter(({ error }) => !isRefusal(error)));
  protected readonly refusal = signal<string | undefined>(undefined);

  constructor() {
    effect(() => {
      this.tasks.user();
      this.box().nativeElement.value = '';
      this.refusal.set(undefined);
    });
  }

  protected async add(): Promise<void> {
    const box = this.box().nativeElement;
    const title = box.value;
    // The second click of a double click finds the field empty.
    if (!title) return;
    box.value = '';
    this.refusal.set(undefined);
    const result = await this.tasks.add({ id: this.tasks.newDraftId(), title });
    if (result.status !== 'failed' || !isRefusal(result.error)) return;
    box.value ||= title;
    this.refusal.set(`“${title}”: ${(result.error.error as { message: string }).message}`);
  }
}
