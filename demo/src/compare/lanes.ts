// The same cells, bound in four ways. Each lane is an OnPush component, so none checks another.
import { AsyncPipe } from '@angular/common';
import { Component, input } from '@angular/core';
import { RxBind, RxLet, RxPush } from 'rx-frame';
import type { Observable } from 'rxjs';
import { Cell } from './meter';

@Component({
  selector: 'demo-async-lane',
  imports: [AsyncPipe, Cell],
  template: `
    @for (price$ of prices(); track $index) {
      <span demoCell>{{ price$ | async }}</span>
    }
  `,
})
export class AsyncLane {
  readonly prices = input.required<Observable<string>[]>();
}

@Component({
  selector: 'demo-push-lane',
  imports: [RxPush, Cell],
  template: `
    @for (price$ of prices(); track $index) {
      <span demoCell>{{ price$ | push }}</span>
    }
  `,
})
export class PushLane {
  readonly prices = input.required<Observable<string>[]>();
}

@Component({
  selector: 'demo-let-lane',
  imports: [RxLet, Cell],
  template: `
    @for (price$ of prices(); track $index) {
      <span *rxLet="price$; let price" demoCell>{{ price }}</span>
    }
  `,
})
export class LetLane {
  readonly prices = input.required<Observable<string>[]>();
}

@Component({
  selector: 'demo-bind-lane',
  imports: [RxBind, Cell],
  template: `
    @for (price$ of prices(); track $index) {
      <span demoCell [rxBind]="price$"></span>
    }
  `,
})
export class BindLane {
  readonly prices = input.required<Observable<string>[]>();
}
