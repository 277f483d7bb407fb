import { Component, signal } from '@angular/core';
import { RxPace, RxSuspense } from 'rx-frame';
import type { Observable } from 'rxjs';
import { WithBareLet, WithBarePipe } from './bare';
import { ByHand } from './by-hand';
import { CONTENDERS } from './contenders';
import { HeavyLet, HeavyRxAngularLet } from './heavy';
import { settings } from './settings';
import { BenchTyping } from './typing';

/** The cells, one list for each component. */
export const rows = signal<Observable<number>[][]>([]);

@Component({
  selector: 'bench-cells',
  imports: [ByHand, CONTENDERS, HeavyLet, HeavyRxAngularLet, WithBareLet, WithBarePipe],
  templateUrl: './page.html',
})
class BenchCells {
  protected readonly contender = settings.get('contender');
  protected readonly rows = rows;
}

@Component({
  selector: 'bench-page',
  imports: [BenchCells, BenchTyping, RxPace, RxSuspense],
  template: `
    @if (suspense) {
      <bench-cells [rxSuspense]="wait" />
      <ng-template #wait>Loading</ng-template>
    } @else if (pace !== null) {
      <bench-cells [rxPace]="pace" />
    } @else {
      <bench-cells />
    }
    @if (typing) {
      <bench-typing />
    }
  `,
})
export class BenchPage {
  protected readonly suspense = settings.has('suspense');
  protected readonly pace = settings.get('pace');
  protected readonly typing = settings.has('typing');
}
