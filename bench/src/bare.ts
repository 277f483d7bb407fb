// The least that a directive and a pipe can do and still have Angular render, once a frame. They
// keep none of our rules, so what they cost is a floor for `*rxLet` and `push`.
import {
  ChangeDetectorRef,
  Component,
  Directive,
  inject,
  Injectable,
  Input,
  Pipe,
  TemplateRef,
  ViewContainerRef,
  type EmbeddedViewRef,
  type OnDestroy,
  type OnInit,
  type PipeTransform,
} from '@angular/core';
import type { Observable, Subscription } from 'rxjs';
import { Cells } from './contenders';

@Injectable({ providedIn: 'root' })
class FrameChecks {
  readonly #queued = new Map<unknown, ChangeDetectorRef>();

  /** Views that have the same context are checked once. */
  queue(view: EmbeddedViewRef<unknown>): void {
    if (!this.#queued.size) requestAnimationFrame(() => this.#flush());
    this.#queued.set(view.context, view);
  }

  #flush(): void {
    this.#queued.forEach((view) => view.detectChanges());
    this.#queued.clear();
  }
}

@Directive({ selector: '[bareLet]' })
export class BareLet implements OnInit, OnDestroy {
  @Input({ required: true }) bareLet!: Observable<number>;
  readonly #context = { $implicit: 0 };
  readonly #view = inject(ViewContainerRef).createEmbeddedView(inject(TemplateRef), this.#context);
  readonly #checks = inject(FrameChecks);
  #subscription: Subscription | undefined;

  ngOnInit(): void {
    this.#subscription = this.bareLet.subscribe((value) => {
      this.#context.$implicit = value;
      if (this.#subscription) this.#checks.queue(this.#view);
    });
  }

  ngOnDestroy(): void {
    this.#subscription?.unsubscribe();
  }
}

@Pipe({ name: 'bare', pure: false })
export class BarePipe implements PipeTransform, OnDestroy {
  readonly #view = inject(ChangeDetectorRef) as EmbeddedViewRef<unknown>;
  readonly #checks = inject(FrameChecks);
  #subscription: Subscription | undefined;
  #value = 0;

  transform(source: Observable<number>): number {
    this.#subscription ??= source.subscribe((value) => {
      this.#value = value;
      if (this.#subscription) this.#checks.queue(this.#view);
    });
    return this.#value;
  }

  ngOnDestroy(): void {
    this.#subscription?.unsubscribe();
  }
}

@Component({
  selector: 'with-bare-let',
  imports: [BareLet],
  template:
    '@for (cell of cells; track $index) {<span *bareLet="cell; let value">{{ value }}</span>}',
})
export class WithBareLet extends Cells {}

@Component({
  selector: 'with-bare-pipe',
  imports: [BarePipe],
  template: '@for (cell of cells; track $index) {<span>{{ cell | bare }}</span>}',
})
export class WithBarePipe extends Cells {}
