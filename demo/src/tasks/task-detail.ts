import { Component, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { RxLet } from 'rx-frame';
import type { Task } from '../data/api';
import { refusalOf } from '../data/explain';
import { Tasks } from './tasks';
import { TitleForm } from './title-form';

@Component({
  selector: 'demo-task-detail',
  imports: [RouterLink, RxLet, TitleForm],
  template: `
    <ng-container *rxLet="tasks.all; let all">
      @if (find(all); as task) {
        <demo-title-form
          label="Title"
          verb="Save"
          [taskId]="task.id"
          [initial]="tasks.unsavedTitleOf(task.id) ?? task.title"
          [refusal]="refusalOf(tasks.rename.errorFor(task.id))"
          (sent)="tasks.rename({ id: task.id, title: $event }); close()"
          (discarded)="tasks.discardFailedEdits(task.id); close()"
        />
      } @else {
        <p class="muted">There is no such task.</p>
      }
    </ng-container>
    <a routerLink="..">All tasks</a>
  `,
  styles: `
    :host {
      display: grid;
      gap: 0.75rem;
    }
    a {
      justify-self: start;
      color: var(--accent);
    }
  `,
})
export class TaskDetail {
  readonly id = input.required<string>();

  readonly #router = inject(Router);

  protected readonly tasks = inject(Tasks);
  protected readonly refusalOf = refusalOf;

  protected find(all: Task[]): Task | undefined {
    return all.find((task) => task.id === this.id());
  }

  protected close(): void {
    void this.#router.navigateByUrl('/tasks');
  }
}
