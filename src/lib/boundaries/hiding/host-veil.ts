import { effect, ElementRef, inject, Injectable, type OnDestroy } from '@angular/core';
import { Backstage } from './backstage';
import { FocusKeeper } from './focus-keeper';
import { InlineVeil } from './inline-veil';
import { ModalWatch } from './modal-watch';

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
  readonly #modals = new ModalWatch(this.#host);

  constructor() {
    // What a server has hidden gets its layout as its first check begins, before any hook measures.
    if (this.#inline.isOn && this.#backstage.isOpen) effect(() => this.#inline.set(false));
  }

  set(asker: Asker, hide: boolean): void {
    const isNews = hide !== this.#askers.has(asker);
    if (hide && !this.#askers.size) this.focus.remember();
    if (hide) this.#askers.add(asker);
    else this.#askers.delete(asker);

    const isHidden = this.#askers.size > 0;
    const hasLayout = this.#backstage.isOpen;
    this.#inline.set(isHidden && !hasLayout);
    if (!isHidden) {
      this.#backstage.show(this.#host);
      this.focus.giveBack();
    } else if (hasLayout && isNews) {
      this.#backstage.hide(this.#host, () => this.#standIns());
    }
  }

  /** Whether the host shows an open modal, and so must stay. `asker` hears when that closes. */
  showsModal(asker: Asker): boolean {
    return !this.#askers.size && this.#backstage.isOpen && this.#modals.isOpenFor(asker);
  }

  ngOnDestroy(): void {
    this.#inline.destroy();
    this.#backstage.abandon(this.#host);
    this.#modals.stop();
    this.focus.destroy();
  }

  #standIns(): Node[] {
    return [...this.#askers].flatMap((asker) => asker.standIns());
  }
}

function outerKeeper(): FocusKeeper | undefined {
  return inject(HostVeil, { optional: true, skipSelf: true })?.focus;
}
