import type { HttpErrorResponse } from '@angular/common/http';
import { Component, computed, effect, inject, viewChild, type ElementRef } from '@angular/core';
import { Tasks } from './tasks';

/** Adds a task. A title that the server refuses stays in the field, with the reason below it. */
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
      <button class="primary" [attr.aria-disabled]="tasks.add.pending()">Add</button>
    </form>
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
  `,
})
export class NewTask {
  protected readonly tasks = inject(Tasks);
  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  protected readonly refusal = computed(() => {
    const error = this.tasks.add.error() as HttpErrorResponse | undefined;
    return error?.status === 422 ? (error.error as { message: string }).message : undefined;
  });

  constructor() {
    effect(() => {
      this.tasks.user();
      this.box().nativeElement.value = '';
    });
  }

  protected async add(): Promise<void> {
    const box = this.box().nativeElement;
    const { value } = box;
    const { status } = await this.tasks.add(value);
    if (status === 'done' && box.value === value) box.value = '';
  }
}
