import { Component } from '@angular/core';
import { RxBind } from 'rx-frame';
import { Subject } from 'rxjs';

const typed = new Subject<string>();

/** Shows what is typed, through a binding on the default strategy. */
@Component({
  selector: 'bench-typing',
  imports: [RxBind],
  template: '<output [rxBind]="typed"></output>',
})
export class BenchTyping {
  protected readonly typed = typed;
}

/** For each key so far, the milliseconds from its press until the binding had written it. */
export const keyDelays: number[] = [];

/** Puts the focus in a new field, and times its keys. */
export function startTyping(): void {
  const field = document.body.appendChild(document.createElement('input'));
  const output = document.querySelector('output')!;
  const presses: number[] = [];
  // The stamp is the browser's, from before the key had to wait for the main thread.
  field.onkeydown = ({ timeStamp }) => void presses.push(timeStamp);
  field.oninput = () => typed.next(field.value);
  new MutationObserver(() => {
    for (const press of presses.slice(keyDelays.length, output.textContent.length)) {
      keyDelays.push(performance.now() - press);
    }
  }).observe(output, { characterData: true, childList: true, subtree: true });
  field.focus();
}
