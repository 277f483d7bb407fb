import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { RxLet } from 'rx-frame';
import { refusalOf } from '../data/explain';
import { NewTask } from './new-task';
import { Tasks } from './tasks';

@Component({
  selector: 'demo-task-list',
  imports: [NewTask, RouterLink, RxLet],
  template: `
    <ul *rxLet="tasks.all; let all">
      @for (task of all; track task.id) {
        <li>
          <a [routerLink]="remove.pendingFor(task.id) ? null : [task.id]">{{ task.title }}</a>
          @if (rename.pendingFor(task.id)) {
            <span class="badge">Saving…</span>
          } @else if (refusalOf(rename.errorFor(task.id)); as refusal) {
            <small role="status"
              >“{{ tasks.unsavedTitleOf(task.id) }}” was not saved. {{ refusal }}</small
            >
          } @else if (rename.errorFor(task.id)) {
            <button type="button" class="bad" (click)="rename.retryFor(task.id)">Save again</button>
          }
          @if (remove.errorFor(task.id)) {
            <button type="button" class="bad" (click)="remove.retryFor(task.id)">
              Delete again
            </button>
          } @else {
            <button
              type="button"
              [attr.aria-disabled]="remove.pendingFor(task.id)"
              (click)="remove(task.id)"
            >
              {{ remove.pendingFor(task.id) ? 'Deleting…' : 'Delete' }}
            </button>
          }
        </li>
      } @empty {
        <li class="muted">Nothing to do.</li>
      }
    </ul>
    <demo-new-task />
  `,
  styles: `
    :host {
      display: block;
    }
    ul {
      margin: 0;
      padding: 0;
    }
    li {
      display: flex;
      flex-wrap: wrap;
      gap: 0.5rem;
      align-items: center;
      justify-content: end;
      padding: 0.5rem 0;
      border-top: 1px solid var(--line);
    }
    small {
      color: var(--bad);
      overflow-wrap: anywhere;
    }
    a {
      flex: 1 1 9rem;
      color: inherit;
      overflow-wrap: anywhere;
    }
  `,
})
export class TaskList {
  protected readonly tasks = inject(Tasks);
  protected readonly rename = this.tasks.rename;
  protected readonly remove = this.tasks.remove;
  protected readonly refusalOf = refusalOf;
}
