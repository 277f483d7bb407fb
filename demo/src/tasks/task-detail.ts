import { Component, inject } from '@angular/core';
import { ActivatedRoute, Router, RouterLink } from '@angular/router';
import { RxLet } from 'rx-frame';
import type { Task } from '../data/api';
import { Tasks } from './tasks';

@Component({
  selector: 'demo-task-detail',
  imports: [RouterLink, RxLet],
  template: `
    <ng-container *rxLet="{ all: tasks.all, params: route.params }; let page">
      @if (find(page.all, page.params['id']); as task) {
        <form (submit)="save({ id: task.id, title: title.value }); $event.preventDefault()">
          <div class="field">
            <label for="title">Title</label>
            <input
              #title
              id="title"
              type="text"
              required
              autocomplete="off"
              [defaultValue]="tasks.draftOf(task.id) ?? task.title"
            />
          </div>
          <button class="primary">Save</button>
        </form>
      } @else {
        <p class="muted">There is no such task.</p>
      }
    </ng-container>
    <a routerLink="..">All tasks</a>
  `,
  styles: `
    :host,
    form {
      display: grid;
      gap: 0.75rem;
      justify-items: start;
      width: 100%;
    }
    .field {
      width: min(100%, 30rem);
    }
    a {
      color: var(--accent);
    }
  `,
})
export class TaskDetail {
  readonly #router = inject(Router);

  protected readonly route = inject(ActivatedRoute);
  protected readonly tasks = inject(Tasks);

  protected find(all: Task[], id: unknown): Task | undefined {
    return all.find((task) => task.id === Number(id));
  }

  protected save(task: Task): void {
    void this.tasks.rename(task);
    void this.#router.navigate(['..'], { relativeTo: this.route });
  }
}
