import { AsyncPipe, CurrencyPipe, formatCurrency } from '@angular/common';
import {
  Component,
  inject,
  Injector,
  Input,
  signal,
  type OnInit,
  type Signal,
} from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { FormsModule } from '@angular/forms';
import { action, bindEffect, bindSignal, RxBind, RxModel } from 'rx-frame';
import { Conduit } from 'rx-frame/conduit';
import { BehaviorSubject, concatMap, map, Subject, take, type Observable } from 'rxjs';
import { inMessage } from '../tasks';
import { isOurs, size, textOf, times, type Feature } from './feature';

interface Price {
  readonly price: BehaviorSubject<number>;
  readonly isUp: Observable<boolean>;
}

function createPrice(): Price {
  const price = new BehaviorSubject(0);
  return { price, isUp: price.pipe(map((value) => value % 2 > 0)) };
}

@Component({
  selector: 'bench-prices',
  imports: [AsyncPipe, CurrencyPipe, RxBind],
  template: `
    @if (isOurs) {
      @for (cell of cells; track cell) {
        <b [rxBind]="{ text: cell.price, 'class.up': cell.isUp }" [rxBindFormat]="dollars"></b>
      }
    } @else {
      @for (cell of asSignals ? [] : cells; track cell) {
        <b [class.up]="cell.isUp | async">{{ cell.price | async | currency }}</b>
      }
      @for (price of signals; track price) {
        <b [class.up]="price() % 2 > 0">{{ price() | currency }}</b>
      }
    }
  `,
})
class Prices implements OnInit {
  @Input() cells: Price[] = [];
  @Input() asSignals = false;
  protected signals: Signal<number>[] = [];
  protected readonly isOurs = isOurs;
  protected readonly dollars = (price: number): string =>
    formatCurrency(price, 'en-US', '$', 'USD');
  readonly #injector = inject(Injector);

  ngOnInit(): void {
    if (isOurs || !this.asSignals) return;
    const options = { injector: this.#injector, requireSync: true } as const;
    this.signals = this.cells.map(({ price }) => toSignal(price, options));
  }
}

@Component({
  imports: [Prices],
  // Hidden, as painting would take most of the time on both sides.
  host: { hidden: '' },
  template:
    '@for (row of rows; track row) {<bench-prices [cells]="row" [asSignals]="asSignals" />}',
})
class Board {
  rows: Price[][] = [];
  asSignals = false;
}

export const formatBursts: Feature = ({ show, paint }) => {
  const board = show(Board);
  const cells = times(size, createPrice);
  board.instance.rows = [cells];
  return async () => {
    for (let burst = 0; burst < 10; burst++) {
      for (let turn = 0; turn < 25; turn++)
        for (const { price } of cells) price.next(price.value + 1);
      await paint();
    }
    return textOf(board);
  };
};

export const formatFlood: Feature = ({ show, paint }) => {
  const board = show(Board);
  const rows = times(size / 10, () => times(10, createPrice));
  const cells = rows.flat();
  Object.assign(board.instance, { rows, asSignals: true });
  return async () => {
    for (let sent = 0; sent < 15 * 4 * 8;) {
      for (let each = 0; each < 8; each++) cells[(sent++ * 37) % size].price.next(sent);
      // Angular's own scheduler renders here. A timer gives it the time to.
      await new Promise((next) => setTimeout(next, 4));
    }
    await paint();
    return textOf(board);
  };
};

const count = new BehaviorSubject(0);

@Component({ selector: 'bench-signal', template: '{{ value() }}' })
class WithSignal {
  protected readonly value = isOurs ? bindSignal(count) : toSignal(count);
}

@Component({ selector: 'bench-effect', template: '{{ value() }}' })
class WithEffect {
  protected readonly value = signal(0);

  constructor() {
    const set = (value: number): void => this.value.set(value);
    if (isOurs) bindEffect(count, set);
    else count.pipe(takeUntilDestroyed()).subscribe(set);
  }
}

@Component({
  imports: [AsyncPipe, FormsModule, RxModel, WithEffect, WithSignal],
  template: `
    {{ count | async }}
    @for (kind of kinds(); track $index) {
      @switch (kind) {
        @case ('signal') {
          <p><bench-signal /></p>
        }
        @case ('effect') {
          <p><bench-effect /></p>
        }
        @case ('rxModel') {
          <input type="number" style="position: static" [rxModel]="count" />
        }
        @default {
          <input type="number" style="position: static" [ngModel]="count | async" />
        }
      }
    }
  `,
})
class Many {
  readonly kinds = signal<string[]>([]);
  protected readonly count = count;
}

const mountAndUpdate =
  (kind: string): Feature =>
  ({ show, paint }) => {
    const page = show(Many);
    return async () => {
      page.instance.kinds.set(times(size, () => kind));
      for (let value = 0; value <= 10; value++) {
        count.next(value);
        await paint();
      }
      const field = (page.location.nativeElement as Element).querySelector('input');
      return textOf(page) + field?.value;
    };
  };

export const signals = mountAndUpdate('signal');
export const effects = mountAndUpdate('effect');
export const models = mountAndUpdate(isOurs ? 'rxModel' : 'ngModel');

export const conduits: Feature = () => () => {
  const source = isOurs ? new Conduit(0) : new BehaviorSubject(0);
  let sum = 0;
  (source as Observable<number>).subscribe((value) => (sum += value));
  for (let value = 0; value < size; value++) source.next(value);
  return Promise.resolve(sum);
};

@Component({ template: '{{ isOurs ? save.pending() : open() > 0 }}' })
class Saver {
  readonly answers = new Subject<void>();
  saved = 0;
  protected readonly isOurs = isOurs;
  protected readonly open = signal(0);
  readonly #store = (row: { id: number }): Observable<number> =>
    this.answers.pipe(
      take(1),
      map(() => (this.saved += row.id)),
    );
  protected readonly save = action(this.#store);
  readonly #queue = new Subject<{ id: number }>();

  constructor() {
    this.#queue.pipe(concatMap(this.#store)).subscribe(() => this.open.update((open) => open - 1));
  }

  call(id: number): void {
    if (isOurs) return void this.save({ id });
    this.open.update((open) => open + 1);
    this.#queue.next({ id });
  }
}

export const actions: Feature = ({ show, render }) => {
  const saver = show(Saver);
  return async () => {
    for (let id = 0; id < size; id++) saver.instance.call(id);
    for (let id = 0; id < size; id++) {
      await inMessage();
      saver.instance.answers.next();
    }
    await render();
    return textOf(saver) + saver.instance.saved;
  };
};
