import {
  Component,
  ElementRef,
  inject,
  Injectable,
  type AfterViewInit,
  type OnDestroy,
} from '@angular/core';
import { Subscription } from 'rxjs';
import { Cells } from './contenders';
import { settings } from './settings';

/** What a binding must do, in plain code: write the newest text of each node, once a frame. */
@Injectable({ providedIn: 'root' })
class FrameWrites {
  private readonly queued = new Map<Node, number>();
  private readonly byOurRules = settings.get('contender') === 'by hand, our rules';

  queue(node: Node, value: number): void {
    if (!this.queued.size) {
      if (this.byOurRules) this.requestByOurRules();
      else requestAnimationFrame(() => this.flush());
    }
    this.queued.set(node, value);
  }

  /** A timer stands in for a frame that does not come. */
  private requestByOurRules(): void {
    const run = (): void => {
      clearTimeout(timer);
      this.flush();
    };
    const frame = requestAnimationFrame(run);
    const timer = setTimeout(() => (cancelAnimationFrame(frame), run()), 100);
  }

  private flush(): void {
    this.queued.forEach((value, node) => (node.nodeValue = String(value)));
    this.queued.clear();
  }
}

@Component({
  selector: 'by-hand',
  template: '@for (cell of cells; track $index) {<span>0</span>}',
})
export class ByHand extends Cells implements AfterViewInit, OnDestroy {
  private readonly host = inject<ElementRef<Element>>(ElementRef).nativeElement;
  private readonly subscriptions = new Subscription();
  private readonly writes = inject(FrameWrites);

  ngAfterViewInit(): void {
    this.host.querySelectorAll('span').forEach(({ firstChild }, index) => {
      const write = (value: number): void => this.writes.queue(firstChild!, value);
      this.subscriptions.add(this.cells[index].subscribe(write));
    });
  }

  ngOnDestroy(): void {
    this.subscriptions.unsubscribe();
  }
}
