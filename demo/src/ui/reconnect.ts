import { Directive, inject } from '@angular/core';
import { bindEffect, RxErrorLight } from 'rx-frame';
import { Faults } from '../data/faults';

/** Has the light on its element retry when the live stream can be reached again. */
@Directive({ selector: '[demoReconnect]' })
export class Reconnect {
  constructor() {
    const light = inject(RxErrorLight, { self: true });
    bindEffect(inject(Faults).reconnected$, () => light.retry());
  }
}
