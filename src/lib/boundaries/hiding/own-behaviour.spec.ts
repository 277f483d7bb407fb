import { signal } from '@angular/core';
import { NEVER } from 'rxjs';
import { frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { component, mount } from '../../../spec-kit/mount';
import { isPainted } from '../../../spec-kit/painted';

// Real clicks and keys on controls, and the pixels over a dark host, are in test/hosts/material-hosts.mjs.

describe('While it waits,', () => {
  afterEach(() => scrollTo(0, 0));

  it('a list item with an item as its fallback renumbers nothing', async () => {
    // The marker is inside its item, so the tenth's extra digit moves the text after it.
    const page = mountLaidOut(
      `<ol start="8" style="list-style-position: inside"><li BOUNDARY>eighth VALUE</li><li><b>ninth</b></li></ol>
      <ng-template #wait><li>wait</li></ng-template>`,
    );
    const left = () => page.find('b').getBoundingClientRect().left;
    const before = left();
    await page.hide();
    expect(left()).toBe(before);
  });

  it('a <main> that the app focuses has the focus, then and afterwards', async () => {
    const page = mountLaidOut('<main BOUNDARY tabindex="-1"><p>content VALUE</p></main>');
    await page.hide();
    page.host.focus();
    await frames();
    expect([document.activeElement, page.text()]).toEqual([page.host, 'wait']);
    await page.reveal();
    expect([document.activeElement, page.text()]).toEqual([page.host, 'content']);
  });

  it('the fallback of an inline element stays in view when tall content comes', async () => {
    const isThere = signal(false);
    const template = '{{ never | push }}<div [style.height.px]="isThere() ? 3000 : 0"></div>';
    class Article {
      readonly never = NEVER;
      readonly isThere = isThere;
    }
    const page = mount(
      '<x-article [rxSuspense]="wait" /><ng-template #wait><p id="wait">wait</p></ng-template>',
      {},
      { imports: [component({ selector: 'x-article', template }, Article)] },
    );
    await frames();
    isThere.set(true);
    await frames();
    await until(() => isPainted(page.find('#wait')));
    expect(isPainted(page.find('#wait'))).toBeTrue();
  });

  it('a long list of empty hosts shows the fallbacks that are scrolled to', async () => {
    const page = mount(
      '@for (row of rows; track $index) {<div [rxSuspense]="wait">{{ row | push }}</div>}<ng-template #wait><p>wait</p></ng-template>',
      { rows: Array(400).fill(NEVER) },
    );
    const last = page.find('div:last-of-type');
    await until(() => (last.scrollIntoView(), isPainted(last.querySelector('p')!)));
    expect(isPainted(last.querySelector('p')!)).toBeTrue();
  });
});
