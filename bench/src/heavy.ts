import { Component, Directive } from '@angular/core';
import { RxLet as RxAngularLet } from '@rx-angular/template/let';
import { RxLet } from 'rx-frame';
import { Cells } from './contenders';

/** When a heavy row was last rendered. */
export const heavy = { lastRender: 0 };

@Directive()
abstract class HeavyCells extends Cells {
  /** Takes 0.2 ms each time that its view is checked. */
  protected slowly(value: number): number {
    const end = performance.now() + 0.2;
    while ((heavy.lastRender = performance.now()) < end);
    return value;
  }
}

@Component({
  selector: 'heavy-let',
  imports: [RxLet],
  template: `@for (cell of cells; track $index) {
    <span *rxLet="cell; let value; strategy: 'idle'">{{ slowly(value) }}</span>
  }`,
})
export class HeavyLet extends HeavyCells {}

@Component({
  selector: 'heavy-rxa-let',
  imports: [RxAngularLet],
  template: `@for (cell of cells; track $index) {
    <span *rxLet="cell; let value">{{ slowly(value) }}</span>
  }`,
})
export class HeavyRxAngularLet extends HeavyCells {}
