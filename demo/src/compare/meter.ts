import { Directive, ElementRef, inject, type DoCheck } from '@angular/core';
import { map, mergeAll, Observable, Subject } from 'rxjs';
import { formatWhole } from '../data/format';
import { perSecond } from '../data/per-second';

/** Measures the work done inside its element, in the same way whatever binds the cells. */
@Directive({ selector: '[demoMeter]', exportAs: 'demoMeter' })
export class Meter {
  readonly #element = inject<ElementRef<Element>>(ElementRef).nativeElement;

  readonly checked = new Subject<void>();
  readonly checks$ = perSecond(this.checked).pipe(map(formatWhole));
  readonly writes$ = perSecond(textChanges(this.#element)).pipe(map(formatWhole));
}

/** Tells the meter each time that Angular checks this cell. */
@Directive({ selector: '[demoCell]' })
export class Cell implements DoCheck {
  readonly #meter = inject(Meter);

  ngDoCheck(): void {
    this.#meter.checked.next();
  }
}

function textChanges(element: Element): Observable<MutationRecord> {
  return new Observable<MutationRecord[]>((subscriber) => {
    const observer = new MutationObserver((records) => subscriber.next(records));
    observer.observe(element, { characterData: true, subtree: true });
    return () => observer.disconnect();
  }).pipe(mergeAll());
}
