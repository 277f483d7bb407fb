import {
  ApplicationRef,
  ChangeDetectionStrategy,
  NgZone,
  provideZoneChangeDetection,
} from '@angular/core';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import { provideRxFrameTesting } from 'rx-frame/testing';
import { Subject } from 'rxjs';
import { component } from '../../spec-kit/mount';

const ALL = `
  <p [rxSuspense]="wait" [rxErrorLight]="oops">{{ a | push }}<i *rxLet="a; let v">{{ v }}</i><b [rxBind]="a"></b></p>
  <ng-template #wait>wait</ng-template><ng-template #oops>oops</ng-template>`;

describe('With zone.js', () => {
  let source: Subject<unknown>;
  beforeEach(() => {
    source = new Subject();
    TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
  });

  /** An app whose root is checked by every application-wide check, and counts them. */
  function start(template: string) {
    const changeDetection = ChangeDetectionStrategy.Eager;
    class Page {
      a = source;
      clicks = 0;
      later = () => setTimeout(() => (this.clicks = 10));
    }
    class Root {
      checks = 0;
      ngDoCheck() {
        this.checks++;
      }
    }
    const imports = [component({ selector: 'x-page', template, changeDetection }, Page)];
    const fixture = TestBed.createComponent(
      component({ template: '<x-page />', imports, changeDetection }, Root),
    );
    fixture.autoDetectChanges();
    const element = fixture.nativeElement as HTMLElement;
    return {
      fixture,
      element,
      root: fixture.componentInstance,
      text: () => element.innerText.replace(/\s/g, ''),
    };
  }

  const stable = () => TestBed.inject(ApplicationRef).whenStable();
  const inZone = (work: () => void) => TestBed.inject(NgZone).run(work);

  it('everything renders, from inside the zone or outside it', async () => {
    const page = start(ALL);
    expect(page.text()).toBe('wait');
    inZone(() => source.next(1));
    await stable();
    expect(page.text()).toBe('111');
    source.next(2);
    await stable();
    expect(page.text()).toBe('222');
  });

  it('two clicks that count are both shown, with autoDetect', () => {
    const page = start('<button (click)="a.next((clicks = clicks + 1))">{{ a | push }}</button>');
    const seen = [1, 2].map(() => (page.element.querySelector('button')!.click(), page.text()));
    expect(seen).toEqual(['1', '2']);
  });

  for (const [name, template] of Object.entries({
    '*rxLet': '<button *rxLet="a" (click)="clicks = clicks + 1">{{ clicks }}</button>',
    'an @for inside *rxLet': `<ng-container *rxLet="a; let v; initial: []">
      @for (n of v; track n) {<button (click)="clicks = clicks + 1">{{ clicks }}</button>}</ng-container>`,
    push: '@if (a | push) {<button (click)="clicks = clicks + 1">{{ clicks }}</button>}',
  })) {
    it(`a listener in a view that ${name} made for a value from outside the zone triggers change detection`, async () => {
      const page = start(template);
      source.next([1]);
      await stable();
      page.element.querySelector('button')!.click();
      expect(page.text()).toBe('1');
    });
  }

  it('so does a timer that such a listener starts', async () => {
    const page = start('<button *rxLet="a" (click)="later()">{{ clicks }}</button>');
    source.next(1);
    await stable();
    page.element.querySelector('button')!.click();
    await stable();
    expect(page.text()).toBe('10');
  });

  it('fakeAsync drives the tick, and idle work', fakeAsync(() => {
    const page = start(`${ALL}<u *rxLet="a; let v; strategy: 'idle'">{{ v }}</u>`);
    source.next(1);
    expect(page.text()).toBe('wait');
    tick(16);
    expect(page.text()).toBe('1111');
    expect(flush()).toBe(0);
  }));

  it('a spec written for async needs no provider, in fakeAsync too', fakeAsync(() => {
    const page = start(ALL);
    page.fixture.autoDetectChanges(false);
    for (let value = 1; value <= 5; value++) {
      setTimeout(() => source.next(value), 1);
      tick(1);
      page.fixture.detectChanges();
      expect(page.text()).toBe(`${value}${value}${value}`);
    }
  }));

  it('provideRxFrameTesting needs only detectChanges', () => {
    TestBed.configureTestingModule({ providers: [provideRxFrameTesting()] });
    const page = start(ALL);
    page.fixture.autoDetectChanges(false);
    source.next(1);
    page.fixture.detectChanges();
    expect(page.text()).toBe('111');
  });
});
