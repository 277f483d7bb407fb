import { AsyncPipe } from '@angular/common';
import {
  ChangeDetectorRef,
  Component,
  Directive,
  inject,
  Injector,
  Input,
  type OnInit,
  type Signal,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { LetDirective, PushPipe } from '@ngrx/component';
import { RxLet as RxAngularLet } from '@rx-angular/template/let';
import { RxPush as RxAngularPush } from '@rx-angular/template/push';
import { RxBind, RxLet, RxPush } from 'rx-frame';
import { interval, sample, share, type Observable } from 'rxjs';

// Each contender shows one span for each cell, in an OnPush component, with its defaults.

/** That of the contender that was made last. */
export let lastDetector: ChangeDetectorRef;

@Directive()
export abstract class Cells {
  @Input({ required: true }) cells!: Observable<number>[];

  constructor() {
    lastDetector = inject(ChangeDetectorRef);
  }
}

@Component({
  selector: 'with-nothing',
  template: '@for (cell of cells; track $index) {<span>{{ 0 }}</span>}',
})
export class WithNothing extends Cells {}

@Component({
  selector: 'with-push',
  imports: [RxPush],
  template: '@for (cell of cells; track $index) {<span>{{ cell | push }}</span>}',
})
export class WithPush extends Cells {}

@Component({
  selector: 'with-let',
  imports: [RxLet],
  template:
    '@for (cell of cells; track $index) {<span *rxLet="cell; let value">{{ value }}</span>}',
})
export class WithLet extends Cells {}

@Component({
  selector: 'with-bind',
  imports: [RxBind],
  template: '@for (cell of cells; track $index) {<span [rxBind]="cell"></span>}',
})
export class WithBind extends Cells {}

@Component({
  selector: 'with-async',
  imports: [AsyncPipe],
  template: '@for (cell of cells; track $index) {<span>{{ cell | async }}</span>}',
})
export class WithAsync extends Cells {}

@Component({
  selector: 'with-if',
  imports: [AsyncPipe],
  template:
    '@for (cell of cells; track $index) { @if (cell | async; as value) {<span>{{ value }}</span>} }',
})
export class WithIf extends Cells {}

const tenTimesASecond = interval(100).pipe(share());

@Component({
  selector: 'with-sampling',
  imports: [AsyncPipe],
  template: '@for (cell of sampled; track $index) {<span>{{ (cell | async) ?? 0 }}</span>}',
})
export class WithSampling extends Cells implements OnInit {
  protected sampled: Observable<number>[] = [];

  ngOnInit(): void {
    this.sampled = this.cells.map((cell) => cell.pipe(sample(tenTimesASecond)));
  }
}

@Component({
  selector: 'with-signal',
  template: '@for (cell of signals; track $index) {<span>{{ cell() }}</span>}',
})
export class WithSignal extends Cells implements OnInit {
  protected signals: Signal<number>[] = [];
  private readonly injector = inject(Injector);

  ngOnInit(): void {
    const { injector } = this;
    this.signals = this.cells.map((cell) => toSignal(cell, { injector, requireSync: true }));
  }
}

@Component({
  selector: 'with-ngrx-push',
  imports: [PushPipe],
  template: '@for (cell of cells; track $index) {<span>{{ cell | ngrxPush }}</span>}',
})
export class WithNgrxPush extends Cells {}

@Component({
  selector: 'with-ngrx-let',
  imports: [LetDirective],
  template:
    '@for (cell of cells; track $index) {<span *ngrxLet="cell as value">{{ value }}</span>}',
})
export class WithNgrxLet extends Cells {}

@Component({
  selector: 'with-rxa-push',
  imports: [RxAngularPush],
  template: '@for (cell of cells; track $index) {<span>{{ cell | push }}</span>}',
})
export class WithRxAngularPush extends Cells {}

@Component({
  selector: 'with-rxa-let',
  imports: [RxAngularLet],
  template:
    '@for (cell of cells; track $index) {<span *rxLet="cell; let value">{{ value }}</span>}',
})
export class WithRxAngularLet extends Cells {}

export const CONTENDERS = [
  WithNothing,
  WithPush,
  WithLet,
  WithBind,
  WithAsync,
  WithIf,
  WithSampling,
  WithSignal,
  WithNgrxPush,
  WithNgrxLet,
  WithRxAngularPush,
  WithRxAngularLet,
] as const;
