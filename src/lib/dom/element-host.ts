import { ElementRef, Renderer2, Sanitizer, SecurityContext, type Injector } from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
import { App } from '../core/app/app';

declare const trustedTypes: { emptyHTML: unknown } | undefined;

/** Lists, in a server's HTML, the names that bindings added to the element. */
const ADDED = 'data-rx-added';

/** An element, and what the bindings that write to it share. */
export abstract class ElementHost {
  readonly element: HTMLElement;
  readonly renderer: Renderer2;
  readonly injector: Injector;

  /** For messages in development: the function that made it, if `[rxBind]` did not. */
  declare madeBy?: string;
  /** Whether it binds from a constructor, where the element has no children and its owner no inputs. */
  isConstructing = false;
  /** Whether it is an iframe that must load nothing. */
  isBlocked = false;

  constructor(injector: Injector) {
    this.injector = injector;
    this.element = injector.get<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    this.renderer = injector.get(Renderer2);
  }

  get app(): App {
    return this.injector.get(App);
  }

  /** The targets that are bound on the element. */
  abstract keys(): string[];

  /**
   * A frame that cannot get its policy must not load without it. Removing it is not enough, since
   * projection may attach it later, and another binding may give it an address.
   */
  blockIframe(): void {
    const { element, renderer } = this;
    this.isBlocked = true;
    renderer.removeChild(element.parentNode, element);
    renderer.setAttribute(element, 'sandbox', '');
    renderer.removeAttribute(element, 'src');
    // An empty document goes before any `src`.
    renderer.setProperty(
      element,
      'srcdoc',
      typeof trustedTypes === 'undefined' ? '' : trustedTypes.emptyHTML,
    );
  }

  sanitize(context: SecurityContext, value: unknown): unknown {
    if (context === SecurityContext.NONE) return value;
    // As in Angular's own bindings, an app's `Sanitizer` goes before the built-in one.
    const sanitizer = this.injector.get(Sanitizer, null) ?? this.injector.get(DomSanitizer);
    return sanitizer.sanitize(context, value as string) ?? '';
  }

  /**
   * Tells whether an attribute, class or style that we are about to write belongs to somebody
   * else, and so must come back when we undo. What a server wrote for us is not somebody else's.
   */
  isForeign(name: string, present: boolean): boolean {
    if (present === this.app.isServer) return present;
    const added = this.addedByServer('');
    if (present) return !added.includes(name);
    if (!added.includes(name)) {
      this.renderer.setAttribute(this.element, ADDED, [...added, name].join(' '));
    }
    return false;
  }

  /** The names that bindings added on a server and that have this prefix, without it. */
  addedByServer(prefix: string): string[] {
    const names = this.element.getAttribute(ADDED)?.split(' ') ?? [];
    return names.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  }
}
