import { Component, inject } from '@angular/core';
import { refusalOf } from '../data/explain';
import { Tasks } from './tasks';
import { TitleForm } from './title-form';

/** Adds a task. The field is free for the next at once, and the titles that are not stored yet show below it. */
@Component({
  selector: 'demo-new-task',
  imports: [TitleForm],
  template: `
    <demo-title-form taskId="new" label="New task" verb="Add" (sent)="add($event)" />
    @for (call of tasks.additions(); track call) {
      @if (refusalOf(call.error); as refusal) {
        <demo-title-form
          label="Not added"
          verb="Add again"
          [taskId]="call.argument.id"
          [initial]="call.argument.title"
          [refusal]="refusal"
          (sent)="add($event, call.argument.id)"
          (discarded)="call.cancel()"
        />
      } @else {
        <p>
          {{ call.argument.title }}
          <span class="badge">{{ call.status === 'failed' ? 'Not added' : 'Adding…' }}</span>
        </p>
      }
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: 0.5rem;
      padding-top: 0.75rem;
      border-top: 1px solid var(--line);
    }
    p {
      overflow-wrap: anywhere;
    }
  `,
})
export class NewTask {
  protected readonly tasks = inject(Tasks);
  protected readonly refusalOf = refusalOf;

  protected add(title: string, id: string = crypto.randomUUID()): void {
    void this.tasks.add({ id, title });
  }
}
