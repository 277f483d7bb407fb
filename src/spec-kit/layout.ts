import { signal } from '@angular/core';
import { Subject } from 'rxjs';
import { mount, type MountOptions } from './mount';

/** Lets real frames go by, in which the browser lays out and tells its observers. */
export async function frames(count = 3): Promise<void> {
  for (let each = 0; each < count; each++) await new Promise(requestAnimationFrame);
}

export async function until(condition: () => unknown): Promise<void> {
  for (let each = 0; each < 600 && !condition(); each++) await frames(1);
}

export function boxOf(element: Element): number[] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x + scrollX, y + scrollY, width, height].map(Math.round);
}

/**
 * Mounts a revealed page that can be made to wait. In `template`, BOUNDARY stands for the attributes
 * of its host, and VALUE for a binding that it waits for. The fallback is `#wait`.
 */
export function mountLaidOut(template: string, props = {}, options: MountOptions = {}) {
  const source = signal<unknown>('');
  const fallback = template.includes('#wait')
    ? ''
    : '<ng-template #wait><div id="wait" style="height: 20px">wait</div></ng-template>';
  const markup = template
    .replace('BOUNDARY', 'id="host" [rxSuspense]="wait"')
    .replace('VALUE', '{{ source() | push }}');
  const page = mount(markup + fallback, { ...props, source }, options);
  let answer = new Subject<string>();
  return {
    ...page,
    host: page.find('#host'),
    async hide() {
      source.set((answer = new Subject()));
      await page.fixture.whenStable();
      await frames();
    },
    async reveal() {
      answer.next('');
      await page.fixture.whenStable();
      await frames();
    },
  };
}
