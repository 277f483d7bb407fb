import { COMPOSITION_BUFFER_MODE } from '@angular/forms';
import { TestBed } from '@angular/core/testing';
import { Conduit } from 'rx-frame/conduit';
import { useClock } from '../../spec-kit/clock';
import { enter, mountForm, valuesOf } from '../../spec-kit/forms';

describe('[rxModel] on a text field', () => {
  const clock = useClock();

  function mount(first = '') {
    const model = new Conduit(first);
    const { input } = mountForm('<input [rxModel]="model">', { model });
    const fire = (type: string) => input.dispatchEvent(new CompositionEvent(type));
    input.focus();
    return { model, input, fire };
  }

  for (const [before, after] of [
    ['ab1|cd', 'ab|cd'],
    ['abx|cd', 'ABX|CD'],
    ['abx|cd', 'abx|c'],
    ['ab|cd', 'ab|cd and more'],
    ['ab|cd', 'more ab|cd'],
    ['12345|', '1234 5|'],
    ['a|bcd', '|'],
  ]) {
    it(`keeps the caret's place when ${before} becomes ${after}`, async () => {
      const { model, input } = mount();
      enter(input, before.replace('|', ''), before.indexOf('|'));
      model.next(after.replace('|', ''));
      await clock.microtasks();
      expect(input.value).toBe(after.replace('|', ''));
      expect(input.selectionStart).toBe(after.indexOf('|'));
      expect(input.selectionEnd).toBe(after.indexOf('|'));
    });
  }

  it('keeps a selection and its direction', async () => {
    const { model, input } = mount('abcd');
    input.setSelectionRange(1, 3, 'backward');
    model.next('ABCD');
    await clock.microtasks();
    const { selectionStart, selectionEnd, selectionDirection } = input;
    expect([selectionStart, selectionEnd, selectionDirection]).toEqual([1, 3, 'backward']);
  });

  it('sends a composition once, when it ends, in whichever order the events come', () => {
    const { model, input, fire } = mount();
    const values = valuesOf(model);
    fire('compositionstart');
    enter(input, 'に');
    enter(input, '日');
    fire('compositionend');
    input.dispatchEvent(new InputEvent('input', { inputType: 'insertCompositionText' }));
    expect(values).toEqual(['', '日']);
  });

  it('shows a value that came during a composition only if that is cancelled', async () => {
    const { model, input, fire } = mount('a');
    fire('compositionstart');
    enter(input, 'aに');
    model.next('b');
    await clock.microtasks();
    expect(input.value).toBe('aに');
    enter(input, 'a');
    fire('compositionend');
    expect([input.value, model.value]).toEqual(['b', 'b']);
  });

  const unbuffered = {
    'on Android': () => spyOnProperty(navigator, 'userAgent').and.returnValue('Linux; Android 15'),
    'with COMPOSITION_BUFFER_MODE off': () =>
      TestBed.configureTestingModule({
        providers: [{ provide: COMPOSITION_BUFFER_MODE, useValue: false }],
      }),
  };
  for (const [where, arrange] of Object.entries(unbuffered)) {
    it(`${where}, sends each step of a composition and corrects it at its end`, async () => {
      arrange();
      const { model, input, fire } = mount();
      model.subscribe((text) => /[a-z]/.test(text) && model.next(text.toUpperCase()));
      fire('compositionstart');
      enter(input, 'ab');
      await clock.microtasks();
      expect([input.value, model.value]).toEqual(['ab', 'AB']);
      fire('compositionend');
      expect(input.value).toBe('AB');
    });
  }
});
