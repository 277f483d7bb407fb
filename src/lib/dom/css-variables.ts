import { inject, Injectable, RendererFactory2, RendererStyleFlags2 } from '@angular/core';

const GLOBAL = '--global';

/** Names custom properties as the compiler does, for apps that use `provideCssVarNamespacing`. */
@Injectable({ providedIn: 'root' })
export class CssVariables {
  /** Absent on an Angular that has no namespacing. */
  readonly #prefix = askRenderer();

  scope(name: string): string {
    if (this.#prefix === undefined) return name;
    return name.startsWith(`${GLOBAL}--`)
      ? name.slice(GLOBAL.length)
      : this.#prefix + name.slice(2);
  }
}

/**
 * `CssVarNamespacer` would tell, but importing it breaks the build on older majors. So the renderer
 * gets the placeholder that compiled templates give it, and shows what it makes of that.
 */
function askRenderer(): string | undefined {
  let written = '';
  const element = { style: { setProperty: (name: string) => (written = name) } };
  const renderer = inject(RendererFactory2).createRenderer(null, null);
  renderer.setStyle(element, '--%NS%', '', RendererStyleFlags2.DashCase);
  return written && !written.includes('%NS%') ? written : undefined;
}
