import { Input, signal } from '@angular/core';
import { BehaviorSubject, NEVER, of, Subject } from 'rxjs';
import { useClock } from '../spec-kit/clock';
import { component, mount } from '../spec-kit/mount';

describe('[rxBind]', () => {
  const clock = useClock();
  let source: Subject<unknown>;
  beforeEach(() => (source = new Subject()));

  /** Binds `targets` on the first element of `markup`. */
  function bind(markup: string, targets: unknown) {
    const t = signal(targets);
    const page = mount(markup.replace(/ ?\/?>/, ' [rxBind]="t()"$&'), { t });
    const el = page.element.firstElementChild as HTMLInputElement;
    return { ...page, el, rebind: (next: unknown) => (t.set(next), page.check()) };
  }

  async function emit(value: unknown) {
    source.next(value);
    await clock.frame();
  }

  it("sets a select's value among the options that come with it", async () => {
    const [options, value] = [new Subject<string[]>(), new Subject<string>()];
    const page = mount(
      `<select [rxBind]="{ value: value }">
        @for (each of options | push; track each) {<option [value]="each">{{ each }}</option>}
      </select>`,
      { options, value },
    );
    options.next(['a', 'b']);
    value.next('b');
    await clock.settle();
    expect(page.find<HTMLSelectElement>('select').value).toBe('b');
  });

  it('sets the text as text, with no change detection', async () => {
    let checks = 0;
    const page = mount('{{ count() }}<p [rxBind]="source"></p>', {
      source,
      count: () => void checks++,
    });
    await clock.settle();
    checks = 0;
    await emit('<b>&amp;</b>');
    await clock.settle();
    expect(page.find('p').textContent).toBe('<b>&amp;</b>');
    expect(checks).toBe(0);
  });

  it('replaces a placeholder, and leaves child elements', async () => {
    const { el } = bind('<p><i>icon </i>placeholder</p>', source);
    expect(el.textContent).toBe('icon placeholder');
    await emit('text');
    expect(el.textContent).toBe('icon text');
    await emit(null);
    expect(el.textContent).toBe('icon ');
  });

  it('writes the same object again, changed in place', async () => {
    const { el } = bind('<p></p>', source);
    const list = [1];
    await emit(list);
    list.push(2);
    await emit(list);
    expect(el.textContent).toBe('1,2');
  });

  const style = (name: string) => (el: HTMLElement) => el.style.getPropertyValue(name);
  const cases: [string, unknown, (el: HTMLInputElement) => unknown, unknown, unknown][] = [
    ['text', 0, (el) => el.textContent, '0', ''],
    ['attr.data-x', false, (el) => el.getAttribute('data-x'), 'false', null],
    ['aria-label', 'a', (el) => el.getAttribute('aria-label'), 'a', null],
    ['class.isOn', 1, (el) => el.className, 'isOn', ''],
    ['class', 'a  b', (el) => el.className, 'a b', ''],
    ['class', ['a', null, 'b c'], (el) => el.className, 'a b c', ''],
    ['class', new Set(['a']), (el) => el.className, 'a', ''],
    ['class', { 'a b': true, c: false }, (el) => el.className, 'a b', ''],
    ['style.color', 'red', style('color'), 'red', ''],
    ['style.backgroundColor', 'red', style('background-color'), 'red', ''],
    ['style.width.px', 0, style('width'), '0px', ''],
    ['style.width.%', 5, style('width'), '5%', ''],
    ['style.--myGap', 2, style('--myGap'), '2', ''],
    ['style.color', 'red !important', (el) => el.style.cssText, 'color: red !important;', ''],
    ['style', { 'width.px': 1, color: null }, (el) => el.style.cssText, 'width: 1px;', ''],
    [
      'style',
      'content: "a;b"; top: 0px',
      (el) => el.style.cssText,
      'content: "a;b"; top: 0px;',
      '',
    ],
    ['style', 'cursor: url(data:a;b,c), auto', style('cursor'), 'url("data:a;b,c"), auto', ''],
  ];
  for (const [key, value, read, written, cleared] of cases) {
    it(`writes ${JSON.stringify(value)} to ${key}; null, undefined and removal clear it`, async () => {
      const page = bind('<p></p>', { [key]: source });
      for (const clear of [() => emit(null), () => emit(undefined), () => page.rebind({})]) {
        await emit(value);
        expect(read(page.el)).toBe(written);
        await Promise.resolve(clear());
        expect(read(page.el)).toBe(cleared);
      }
      expect(source.observed).toBeFalse();
    });
  }

  it('writes properties, under the spellings that Angular accepts too', () => {
    const { el } = bind('<input />', { value: of('typed'), readonly: true, tabindex: 3 });
    expect([el.value, el.readOnly, el.tabIndex]).toEqual(['typed', true, 3]);
    expect(el.hasAttribute('value')).toBeFalse();
  });

  it('leaves a target alone until its first value, and puts it back when its entry goes', async () => {
    const markup = '<input title="t" class="c" style="top: 1px" value="v" />';
    const page = bind(markup, {
      'attr.title': source,
      'class.c': source,
      'style.top.px': source,
      value: source,
    });
    const read = ({ title, className, style, value } = page.el) => [
      title,
      className,
      style.top,
      value,
    ];
    expect(read()).toEqual(['t', 'c', '1px', 'v']);
    await emit(0);
    expect(read()).toEqual(['0', '', '0px', '0']);
    page.rebind({});
    expect(read()).toEqual(['t', 'c', '1px', 'v']);
  });

  it('leaves no attribute behind a property that made one', () => {
    const page = bind('<a></a>', { href: '/there' });
    page.rebind({ href: NEVER });
    expect(page.el.hasAttribute('href')).toBeFalse();
  });

  it('clears a target that is given a plain null', () => {
    expect(bind('<p title="t"></p>', { 'attr.title': null }).el.hasAttribute('title')).toBeFalse();
  });

  it('lets the classes and styles of others survive', async () => {
    const styles = new BehaviorSubject<unknown>({ left: '1px', top: '9px' });
    const { el } = bind('<p class="a" [class.b]="true" style="top: 1px"></p>', {
      class: source,
      style: styles,
    });
    await emit('a b c');
    el.classList.add('d');
    el.style.color = 'red';
    styles.next(null);
    await emit('e');
    expect([...el.classList].sort()).toEqual(['a', 'b', 'd', 'e']);
    expect(el.style.cssText).toBe('top: 1px; color: red;');
  });

  it('puts class.NAME and style.NAME before class and style', async () => {
    const { el } = bind('<p></p>', {
      class: source,
      'class.a': true,
      'class.b': false,
      'style.top.px': 1,
      style: 'top: 2px',
    });
    await emit('a b');
    await emit('');
    expect([el.className, el.style.top]).toEqual(['a', '1px']);
  });

  it('hands a name between class and class.NAME as entries come and go', () => {
    const page = bind('<p></p>', { class: 'x', 'class.x': false });
    page.rebind({ class: 'x' });
    expect(page.el.className).toBe('x');
    page.rebind({ class: 'x', 'class.x': true });
    page.rebind({ class: '', 'class.x': true });
    expect(page.el.className).toBe('x');
  });

  it('names a source that stands among plain values in a class object', () => {
    expect(String(bind('<p></p>', { class: { a: of(false), b: true } }).errors)).toContain(
      'RXF013: "a"',
    );
  });

  it('keeps the subscription of an entry that stays', () => {
    const subscribe = spyOn(source, 'subscribe').and.callThrough();
    const page = bind('<p></p>', { text: source, title: 'a' });
    page.rebind({ text: source, title: 'b' });
    expect(page.el.title).toBe('b');
    expect(subscribe).toHaveBeenCalledTimes(1);
  });

  it('writes namespaced attributes', () => {
    const page = mount(`<svg><use [rxBind]="{ 'attr.xlink:href': '#a' }" /></svg>`, {});
    expect(page.find('use').getAttributeNS('http://www.w3.org/1999/xlink', 'href')).toBe('#a');
  });

  it('does not set component inputs', () => {
    class Child {
      n = 'own';
    }
    (Input() as PropertyDecorator)(Child.prototype, 'n');
    const imports = [component({ selector: 'x-child', template: '{{ n }}' }, Child)];
    expect(mount(`<x-child [rxBind]="{ n: 'bound' }" />`, {}, { imports }).text()).toBe('own');
  });

  it('takes a value that the element rejects as a failure, and recovers with the next', async () => {
    const page = bind('<progress rxErrorLight></progress>', { value: source });
    await emit(0.5);
    await emit('half');
    expect(page.errors).toEqual([jasmine.any(TypeError)]);
    expect([page.el.value as unknown, page.el.hasAttribute('data-rx-error')]).toEqual([0.5, true]);
    await emit(1);
    expect([page.el.value as unknown, page.el.hasAttribute('data-rx-error')]).toEqual([1, false]);
  });

  for (const key of ['vlaue', 'atr.title', 'class.', 'class.a b']) {
    it(`names "${key}" as no target, and binds the rest`, () => {
      const page = bind('<p></p>', { [key]: 1, text: 'rest' });
      expect(page.text()).toBe('rest');
      expect(String(page.errors)).toContain(`RXF011: "${key}" is not a target of <p>`);
    });
  }

  it('says that it needs an element', () => {
    expect(() => mount('<ng-container [rxBind]="1" />', {})).toThrowError(
      /^RXF012: .*Put it on an element/,
    );
  });
});
