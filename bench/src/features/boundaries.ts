import { AsyncPipe } from '@angular/common';
import { Component, signal } from '@angular/core';
import { RxBind, RxErrorLight, RxLet, RxPush, RxSuspense } from 'rx-frame';
import { BehaviorSubject, ReplaySubject, type Subject } from 'rxjs';
import { isOurs, size, textOf, times, type Feature } from './feature';

@Component({
  imports: [AsyncPipe, RxBind, RxLet, RxPush, RxSuspense],
  template: `
    @if (kind()) {
      <section [rxSuspense]="wait">
        @for (cell of cells(); track cell) {
          @switch (kind()) {
            @case ('push') {
              <p>{{ cell | push }}</p>
            }
            @case ('bind') {
              <p [rxBind]="cell"></p>
            }
            @default {
              <p *rxLet="cell; let text">{{ text }}</p>
            }
          }
        }
      </section>
    } @else {
      <section>
        @for (cell of cells(); track cell) {
          @switch (kind()) {
            @default {
              <p>{{ cell | async }}</p>
            }
          }
        }
      </section>
    }
    <ng-template #wait><i>Loading</i></ng-template>
  `,
})
class OneBoundary {
  readonly kind = signal('');
  readonly cells = signal<Subject<string>[]>([]);
}

const tenAnswers =
  (kind: string): Feature =>
  ({ show, render }) => {
    const page = show(OneBoundary);
    const silent = times(10, () => new ReplaySubject<string>());
    page.instance.kind.set(isOurs ? kind : '');
    page.instance.cells.set([...silent, ...times(size - 10, () => new BehaviorSubject('old'))]);
    return async () => {
      for (const cell of silent) {
        cell.next('new');
        await render();
      }
      return textOf(page);
    };
  };

export const pushAnswers = tenAnswers('push');
export const bindAnswers = tenAnswers('bind');
export const letAnswers = tenAnswers('let');

@Component({
  imports: [AsyncPipe, RxErrorLight, RxPush, RxSuspense],
  template: `
    @for (row of rows(); track row) {
      @if (isOurs) {
        <div [rxSuspense]="wait" [rxErrorLight]="oops">{{ row | push }}</div>
      } @else if (row | async; as text) {
        <div>{{ text }}</div>
      } @else {
        <div><i>Loading</i></div>
      }
    }
    <ng-template #wait><i>Loading</i></ng-template>
    <ng-template #oops>Failed</ng-template>
  `,
})
class Rows {
  readonly rows = signal<Subject<string>[]>([]);
  protected readonly isOurs = isOurs;
}

const mountRows =
  (create: () => Subject<string>): Feature =>
  ({ show, render }) => {
    const page = show(Rows);
    return async () => {
      page.instance.rows.set(times(size, create));
      await render();
      return textOf(page);
    };
  };

export const rowsWait = mountRows(() => new ReplaySubject());
export const rowsReady = mountRows(() => new BehaviorSubject('ready'));

export const rowsAnswer: Feature = ({ show, render }) => {
  const page = show(Rows);
  page.instance.rows.set(times(size, () => new ReplaySubject()));
  return async () => {
    for (const row of page.instance.rows()) row.next('answered');
    await render();
    return textOf(page);
  };
};

@Component({ template: '@for (each of others; track each) {<p>{{ each }}</p>}' })
class Others {
  protected readonly others = times(size, Number);
}

export const widget: Feature = ({ show, render }) => {
  const page = show(Rows);
  show(Others);
  return async () => {
    for (let turn = 0; turn < 5; turn++) {
      const row = new ReplaySubject<string>();
      page.instance.rows.set([row]);
      await render();
      row.next('answered');
      await render();
    }
    return textOf(page);
  };
};
