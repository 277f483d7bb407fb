import { ElementRef, inject, Injectable, type OnDestroy } from '@angular/core';
import { ancestorsOf, focusedIn } from '../flat-tree';
import { Backstage } from './backstage';
import { FocusKeeper } from './focus-keeper';
import { InlineVeil } from './inline-veil';

/** A boundary, as the veil of its host knows it. */
export interface Asker {
  /** The nodes that stand in for the host. */
  standIns(): Node[];
  /** Has it ask again. */
  invalidate(): void;
}

/** Hides an element for as long as any boundary on it asks. */
@Injectable()
export class HostVeil implements OnDestroy {
  readonly focus: FocusKeeper = new FocusKeeper(() => this.#askers.size > 0, outerKeeper());

  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #backstage = inject(Backstage);
  readonly #inline = new InlineVeil(this.#host);
  readonly #askers = new Set<Asker>();

  set(asker: Asker, hide: boolean): void {
    if (hide && !this.#askers.size) this.focus.remember();
    if (hide) this.#askers.add(asker);
    else this.#askers.delete(asker);

    const isHidden = this.#askers.size > 0;
    const hasLayout = this.#backstage.isOpen;
    this.#inline.set(isHidden && !hasLayout);
    if (isHidden && hasLayout) this.#backstage.hide(this.#host, () => this.#standIns());
    else this.#backstage.show(this.#host);
    if (!isHidden) this.focus.giveBack();
  }

  /** Whether the host shows an open modal, and so must stay. `asker` hears when that closes. */
  showsModal(asker: Asker): boolean {
    if (this.#askers.size || !this.#backstage.isOpen) return false;
    const modal = modalIn(this.#host);
    modal?.addEventListener('close', () => asker.invalidate(), { once: true });
    return !!modal;
  }

  ngOnDestroy(): void {
    this.#inline.destroy();
    this.#backstage.forget(this.#host);
    this.focus.destroy();
  }

  #standIns(): Node[] {
    return [...this.#askers].flatMap((asker) => asker.standIns());
  }
}

function outerKeeper(): FocusKeeper | undefined {
  return inject(HostVeil, { optional: true, skipSelf: true })?.focus;
}

/** A selector does not look into shadow roots, but a modal in one has the focus. */
function modalIn(host: HTMLElement): Element | null {
  const focused = focusedIn(host);
  const path = focused ? [focused, ...ancestorsOf(focused)] : [host];
  const around = path.slice(0, path.indexOf(host) + 1).find((each) => each.matches(':modal'));
  return around ?? host.querySelector(':modal');
}
