import { afterNextRender, ElementRef, inject } from '@angular/core';
import { Subject } from 'rxjs';
import { frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { component, mount } from '../../../spec-kit/mount';

// Real keys, and Material's menu, are in test/hosts/material.test.mjs.

const type = (field: HTMLElement) => {
  field.focus();
  field.dispatchEvent(new InputEvent('input', { inputType: 'insertText', bubbles: true }));
};
const play = (media: HTMLElement, muted = false) =>
  void Object.defineProperties(media, {
    paused: { value: false, configurable: true },
    muted: { value: muted },
  });

type Act = (element: HTMLElement) => void;

describe('Revealed content', () => {
  const IN_USE: Record<string, [markup: string, begin: Act, end: Act]> = {
    'a field that is being typed in': ['<input id="it" />', type, (field) => field.blur()],
    'a field that only has the focus': [
      '<input id="it" />',
      (field) => field.focus(),
      (field) => field.blur(),
    ],
    'an editor that is being typed in': ['<p id="it" contenteditable>a</p>', type, (p) => p.blur()],
    'the trigger of an open menu': [
      '<button id="it" aria-haspopup="menu"></button>',
      (button) => (button.ariaExpanded = 'true'),
      (button) => (button.ariaExpanded = 'false'),
    ],
    'the trigger of an open popover': [
      '<button id="it" popovertarget="menu"></button><p id="menu" popover></p>',
      (button) => button.click(),
      (button) => button.click(),
    ],
    'a frame that has the focus': [
      '<iframe id="it"></iframe>',
      (frame) => frame.focus(),
      (frame) => frame.remove(),
    ],
    ...('commandForElement' in HTMLButtonElement.prototype && {
      'a button that has commanded a popover to open': [
        '<button id="it" commandfor="menu" command="toggle-popover"></button><p id="menu" popover></p>',
        (button) => button.click(),
        (button) => button.click(),
      ],
    }),
    'a video that plays with sound': [
      '<video id="it"></video>',
      play,
      (video) => Object.defineProperty(video, 'paused', { value: true }),
    ],
  };
  for (const [name, [markup, begin, end]] of Object.entries(IN_USE)) {
    it(`stays while it has ${name}`, async () => {
      const page = mountLaidOut(`<div BOUNDARY>${markup}VALUE</div>`);
      begin(page.find('#it'));
      await page.hide();
      expect([
        page.host.ariaBusy,
        page.host.hasAttribute('data-rx-hiding'),
        page.find('#wait'),
      ]).toEqual(['true', false, null!]);
      end(page.find('#it'));
      await until(() => page.find('#wait'));
      expect(page.text()).toBe('wait');
    });
  }

  const UNUSED: Record<string, [markup: string, begin: Act]> = {
    'a checkbox that has the focus': ['<input id="it" type="checkbox" />', (box) => box.focus()],
    'a field whose form has been submitted': [
      '<form (submit)="$event.preventDefault()"><input id="it" /></form>',
      (field) => (type(field), field.closest('form')!.requestSubmit()),
    ],
    'an open accordion': ['<button id="it"></button>', (button) => (button.ariaExpanded = 'true')],
    'a muted video': ['<video id="it"></video>', (video) => play(video, true)],
  };
  for (const [name, [markup, begin]] of Object.entries(UNUSED)) {
    it(`hides with ${name}`, async () => {
      const page = mountLaidOut(`<div BOUNDARY>${markup}VALUE</div>`);
      begin(page.find('#it'));
      await page.hide();
      expect(page.text()).toBe('wait');
    });
  }
});

describe('A focus that hidden content asks for', () => {
  const field = (ask: 'autofocus' | 'ngAfterViewInit' | 'afterNextRender') => {
    class Field {
      element = inject<ElementRef<Element>>(ElementRef).nativeElement;
      focus = () => this.element.querySelector('input')!.focus();
      constructor() {
        if (ask === 'afterNextRender') afterNextRender(this.focus);
      }
      ngAfterViewInit() {
        if (ask === 'ngAfterViewInit') this.focus();
      }
    }
    const template = `<input ${ask === 'autofocus' ? ask : ''} />`;
    return [component({ selector: 'x-field', template }, Field)];
  };

  for (const ask of ['autofocus', 'ngAfterViewInit', 'afterNextRender'] as const) {
    for (const [when, content] of Object.entries({
      'from the start': '<x-field />{{ early | push }}',
      'with a value during the wait': '@if (early | push) {<x-field />}',
    })) {
      const wait = async () => {
        const [early, late] = [new Subject<boolean>(), new Subject<string>()];
        const page = mount(
          `<button></button><div [rxSuspense]="wait">${content}{{ late | push }}</div>
          <ng-template #wait>wait</ng-template>`,
          { early, late },
          { imports: field(ask) },
        );
        await frames();
        early.next(true);
        await frames();
        return { ...page, reveal: () => (late.next(''), frames()) };
      };

      it(`by ${ask}, ${when}, is given on reveal`, async () => {
        const page = await wait();
        expect(page.text()).toBe('wait');
        await page.reveal();
        expect(document.activeElement).toBe(page.find('input'));
      });

      it(`by ${ask}, ${when}, is not given if the user has gone elsewhere`, async () => {
        const page = await wait();
        page.find('button').focus();
        await page.reveal();
        expect(document.activeElement).toBe(page.find('button'));
      });
    }
  }

  it('by autofocus is not given again after a refetch', async () => {
    const page = mountLaidOut('<div BOUNDARY><input autofocus />VALUE</div>');
    await frames();
    page.find('input').blur();
    await page.hide();
    await page.reveal();
    expect(document.activeElement).toBe(document.body);
  });
});
