import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import type { PageAnswer } from 'rx-frame';
import { map, type Observable } from 'rxjs';

export interface Machine {
  system: string;
  cores: number;
  /** Bytes. */
  memory: number;
  node: string;
}

export interface LoggedRequest {
  id: number;
  path: string;
  /** `null` if the client cancelled it. */
  status: number | null;
  duration: number;
}

export interface Entry {
  kind: string;
  code: string;
  name: string;
}

export interface Order {
  side: string;
  commodity: string;
  tonnes: number | null;
  port: string;
  insured: boolean;
  reference: string;
}

export interface Receipt extends Order {
  total: number;
}

export interface Task {
  id: string;
  title: string;
}

/** The requests that the demo's server answers. */
@Injectable({ providedIn: 'root' })
export class Api {
  readonly #http = inject(HttpClient);

  machine(): Observable<Machine> {
    return this.#http.get<Machine>('/api/machine');
  }

  requests(): Observable<LoggedRequest[]> {
    return this.#http.get<LoggedRequest[]>('/api/requests');
  }

  search(q: string, page: number, size: number): Observable<{ items: Entry[]; total: number }> {
    const params = { q, page, size };
    return this.#http.get<{ items: Entry[]; total: number }>('/api/search', { params });
  }

  searchAfter(q: string, size: number, cursor: string | undefined): Observable<PageAnswer<Entry>> {
    const params = { q, size, ...(cursor && { cursor }) };
    return this.#http.get<PageAnswer<Entry>>('/api/search/after', { params });
  }

  receipts(): Observable<Receipt[]> {
    return this.#http.get<Receipt[]>('/api/receipts');
  }

  isTaken(name: string): Observable<boolean> {
    return this.#http
      .get<{ taken: boolean }>('/api/reference', { params: { name } })
      .pipe(map(({ taken }) => taken));
  }

  place(order: Order): Observable<Receipt> {
    return this.#http.post<Receipt>('/api/orders', order);
  }

  tasks(user: string): Observable<Task[]> {
    return this.#http.get<Task[]>('/api/tasks', { params: { user } });
  }

  storeTask(user: string, task: Task): Observable<Task> {
    return this.#http.put<Task>('/api/tasks', task, { params: { user } });
  }

  removeTask(user: string, id: string): Observable<{ id: string }> {
    return this.#http.delete<{ id: string }>('/api/tasks', { params: { user, id } });
  }

  resetTasks(user: string): Observable<unknown> {
    return this.#http.post('/api/tasks/reset', null, { params: { user } });
  }
}
