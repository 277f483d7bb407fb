import {
  ElementRef,
  ErrorHandler,
  Injector,
  Renderer2,
  RendererFactory2,
  Sanitizer,
  SecurityContext,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { DomSanitizer } from '@angular/platform-browser';
import { bindHost } from 'rx-frame';
import { of, Subject } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { mount } from '../../spec-kit/mount';

describe("[rxBind]'s security", () => {
  const clock = useClock();
  const SCRIPT = 'javascript:alert(1)';

  // Angular logs what it sanitizes.
  beforeEach(() => spyOn(console, 'warn'));

  function bind(markup: string, targets: object, providers: never[] = []) {
    const t = signal(targets);
    const page = mount(markup.replace('BIND', '[rxBind]="t()" data-it'), { t }, { providers });
    return { ...page, el: page.find('[data-it]') };
  }

  for (const key of ['href', 'attr.href', 'attr.HREF', 'attr.xlink:href', 'attr.x:HREF']) {
    it(`sanitizes a link's ${key}`, () => {
      expect(bind('<a BIND></a>', { [key]: of(SCRIPT) }).el.outerHTML).toContain(
        `"unsafe:${SCRIPT}"`,
      );
    });
  }

  for (const markup of ['<svg><a BIND /></svg>', '<math><mi BIND></mi></math>']) {
    it(`sanitizes href in ${markup}`, () => {
      expect(bind(markup, { 'attr.href': SCRIPT }).el.getAttribute('href')).toBe(
        `unsafe:${SCRIPT}`,
      );
    });
  }

  for (const key of ['innerHTML', 'innerHtml']) {
    it(`sanitizes ${key}`, () => {
      const { el } = bind('<p BIND></p>', {
        [key]: '<b onclick="alert(1)">bold</b><script>1</script>',
      });
      expect(el.innerHTML).toBe('<b>bold</b>');
    });
  }

  it('takes only a trusted value for a resource URL, and fails on any other', async () => {
    const src = new Subject();
    const page = bind('<iframe BIND rxErrorLight title="frame"></iframe>', { src });
    src.next('about:blank#untrusted');
    await clock.frame();
    expect(page.el.hasAttribute('src')).toBeFalse();
    expect(page.el.hasAttribute('data-rx-error')).toBeTrue();
    src.next(TestBed.inject(DomSanitizer).bypassSecurityTrustResourceUrl('about:blank#trusted'));
    await clock.frame();
    expect(page.el.getAttribute('src')).toBe('about:blank#trusted');
    expect(page.errors.map(String)).toEqual([jasmine.stringContaining('resource URL')]);
  });

  if ('trustedTypes' in window) {
    it('says how to bind innerHTML where Trusted Types are enforced', () => {
      const frame = document.body.appendChild(document.createElement('iframe'));
      const strict = frame.contentDocument!;
      const policy = Object.assign(strict.createElement('meta'), {
        httpEquiv: 'Content-Security-Policy',
        content: "require-trusted-types-for 'script'",
      });
      strict.head.append(policy);
      const html = new Subject();
      const page = bind('<p BIND></p>', { innerHTML: html });
      strict.body.append(page.el);
      html.next('<b>bold</b>');
      frame.remove();
      expect(page.errors.map(String)).toEqual([jasmine.stringContaining('RXF014: "innerHTML"')]);
    });
  }

  it("uses the app's own Sanitizer", () => {
    const useValue = { sanitize: (context: number) => `/context-${context}` };
    const { el } = bind('<a BIND></a>', { href: 'x' }, [{ provide: Sanitizer, useValue }] as never);
    expect(el.getAttribute('href')).toBe(`/context-${SecurityContext.URL}`);
  });

  for (const [markup, key] of [
    ['<p BIND></p>', 'onclick'],
    ['<p BIND></p>', 'attr.OnClick'],
    ['<p BIND></p>', 'attr.xlink:onload'],
    ['<svg><set BIND /></svg>', 'attr.attributeName'],
    ['<svg><animate attributeName="xlink:HREF" BIND /></svg>', 'attr.to'],
  ]) {
    it(`refuses ${key} in ${markup}, as one failure that lights the light`, async () => {
      const value = new Subject();
      const page = bind(`<div rxErrorLight>${markup}</div>`, { [key]: value });
      value.next('alert(1)');
      await clock.settle();
      expect(page.element.innerHTML).not.toContain('alert');
      expect(page.find('div').hasAttribute('data-rx-error')).toBeTrue();
      expect(page.errors.map(String)).toEqual([jasmine.stringContaining(`RXF010: "${key}"`)]);
    });
  }

  it('lets an animation of anything but a link be bound', () => {
    const { el } = bind('<svg><animate attributeName="x" BIND /></svg>', { 'attr.to': 5 });
    expect(el.getAttribute('to')).toBe('5');
  });

  it('removes an iframe that would load without the sandbox it was meant to have', () => {
    const page = bind('<iframe BIND title="frame"></iframe>', { 'attr.SandBox': '' });
    expect(page.el).toBeNull();
    expect(String(page.errors)).toContain('RXF010');
  });

  describe('on an element that holds code, which only a host can be,', () => {
    for (const tag of ['script', 'style']) {
      for (const key of ['text', 'textContent', 'innerHTML', 'attr.src']) {
        it(`refuses ${key} on <${tag}>`, () => {
          const errors: unknown[] = [];
          const handler = { handleError: (error: unknown) => errors.push(error) };
          TestBed.configureTestingModule({
            providers: [{ provide: ErrorHandler, useValue: handler }],
          });
          for (const namespace of ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/2000/svg']) {
            const element = document.createElementNS(namespace, tag);
            const providers = [
              { provide: ElementRef, useValue: new ElementRef(element) },
              {
                provide: Renderer2,
                useValue: TestBed.inject(RendererFactory2).createRenderer(null, null),
              },
            ];
            bindHost(
              { [key]: 'code' },
              { injector: Injector.create({ providers, parent: TestBed.inject(Injector) }) },
            );
            expect(element.outerHTML).toBe(`<${tag}></${tag}>`);
          }
          expect(errors.map(String)).toEqual(Array(2).fill(jasmine.stringContaining('RXF010')));
        });
      }
    }
  });
});
